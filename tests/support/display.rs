//! Display servers that live as long as a test.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

/// A server, and the variable that leads a client to it.
pub struct Display {
    server: Child,
    /// The folder that was made for the server's socket, if any.
    folder: Option<PathBuf>,
    pub variable: (&'static str, String),
}

impl Display {
    pub fn x11() -> Self {
        let arguments = [
            "-displayfd",
            "1",
            "-noreset",
            "-nolisten",
            "tcp",
            "-screen",
            "0",
            "640x480x24",
        ];
        let mut server = Command::new("Xvfb")
            .args(arguments)
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("cannot start Xvfb");
        let mut number = String::new();
        BufReader::new(server.stdout.take().unwrap())
            .read_line(&mut number)
            .unwrap();
        Self {
            server,
            folder: None,
            variable: ("DISPLAY", format!(":{}", number.trim())),
        }
    }

    pub fn wayland() -> Self {
        // The path of a socket must be short.
        let folder = std::env::temp_dir().join(format!("glurbs-wayland-{}", std::process::id()));
        std::os::unix::fs::DirBuilderExt::mode(&mut std::fs::DirBuilder::new(), 0o700)
            .recursive(true)
            .create(&folder)
            .unwrap();
        let mut command = Command::new("weston");
        command.args([
            "--backend=headless-backend.so",
            "--use-pixman",
            "--socket=socket",
            "--no-config",
        ]);
        let server = command
            .env("XDG_RUNTIME_DIR", &folder)
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .expect("cannot start weston");
        let display = Self {
            server,
            variable: (
                "WAYLAND_DISPLAY",
                folder.join("socket").display().to_string(),
            ),
            folder: Some(folder),
        };
        let is_up = |_| {
            std::thread::sleep(Duration::from_millis(50));
            std::os::unix::net::UnixStream::connect(&display.variable.1).is_ok()
        };
        assert!((0..400).any(is_up), "weston did not come up");
        display
    }

    pub fn serve<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        command.env(self.variable.0, &self.variable.1)
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        // SAFETY: the process is this one's child, and has not been waited for. SIGTERM lets it
        // tidy up.
        unsafe { libc::kill(self.server.id() as i32, libc::SIGTERM) };
        self.server.wait().unwrap();
        if let Some(folder) = &self.folder {
            std::fs::remove_dir_all(folder).unwrap();
        }
    }
}
