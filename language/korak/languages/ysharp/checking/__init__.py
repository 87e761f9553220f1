"""What the checker knows of Ysharp."""
