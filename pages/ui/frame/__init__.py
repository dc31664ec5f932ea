"""What Streamlit draws: the navigation, the home page, and the places where the live page is mounted."""
