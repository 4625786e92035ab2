"""What a picture is made of: shapes, frames, geometry and styles. Every renderer draws from these alone."""
