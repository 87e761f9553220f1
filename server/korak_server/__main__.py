from korak_server import main

main()
