"""What the commands do. The public names are exported by `lod_authority` itself."""
