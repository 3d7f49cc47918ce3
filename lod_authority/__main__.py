from lod_authority.cli import main

main()
