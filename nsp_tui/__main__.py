from nsp_tui.cli.main import run

run()
