//! Running the GLUT programs of `tests/c/glut`.

use crate::support::c::{Link, case};
use crate::support::display::{Color, Display, PATIENCE};
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};

pub const RED: Color = [255, 0, 0];
pub const GREEN: Color = [0, 255, 0];
pub const BLUE: Color = [0, 0, 255];
pub const YELLOW: Color = [255, 255, 0];

/// `profile` is for `GLURBS_CONTEXT`, and may be empty.
pub fn command(display: &Display, program: &'static str, name: &str, profile: &str) -> Command {
    let mut command = case(program, Link::Glut, name, "none");
    display.serve(&mut command).env("GLURBS_CONTEXT", profile);
    command
}

/// Puts the system's freeglut before glurbs's GLUT.
pub fn on_freeglut(command: &mut Command) -> &mut Command {
    // The loader only warns of a library that it cannot preload.
    let path = crate::support::run(Command::new("cc").arg("-print-file-name=libglut.so"));
    assert!(path.starts_with('/'), "freeglut is not installed");
    command.env("LD_PRELOAD", path.trim())
}

/// A program that runs while a test works its window. It is killed when this is dropped.
pub struct Running {
    child: Child,
    lines: Receiver<String>,
}

impl Running {
    pub fn start(command: &mut Command) -> Self {
        command.env_remove("GLURBS_LOG").stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let output = BufReader::new(child.stdout.take().unwrap());
        let (sender, lines) = channel();
        std::thread::spawn(move || {
            output
                .lines()
                .map(Result::unwrap)
                .try_for_each(|line| sender.send(line))
        });
        Self { child, lines }
    }

    #[track_caller]
    pub fn next_line(&self) -> String {
        self.lines.recv_timeout(PATIENCE).unwrap()
    }

    /// These are the next lines that it prints.
    #[track_caller]
    pub fn says(&self, lines: &[&str]) {
        for line in lines {
            assert_eq!(self.next_line(), *line);
        }
    }

    /// It ends well, and has no more to say.
    #[track_caller]
    pub fn ends(mut self) {
        let last = self.lines.recv_timeout(PATIENCE);
        assert_eq!(last, Err(RecvTimeoutError::Disconnected));
        assert!(self.child.wait().unwrap().success());
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}
