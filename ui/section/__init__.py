"""The section dock: live sections through what the project holds, and drawing on them."""
