"""The controls of a case, as descriptions for the browser and as the changes that their edits make."""
