fn main() -> std::process::ExitCode {
    groundnote::run(std::env::args_os())
}
