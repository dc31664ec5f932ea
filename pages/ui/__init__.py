"""What the pages share: the frame, links, controls, units and figures."""
