//! Display servers that live as long as a test, with their screens, mice and keyboards.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

pub const WIDTH: usize = 640;
pub const HEIGHT: usize = 480;

/// What has not happened by then never will, however busy the machine is.
pub const PATIENCE: Duration = Duration::from_secs(120);

pub type Color = [u8; 3];

/// What is on a screen.
pub struct Screen(Vec<u8>);

impl Screen {
    pub fn at(&self, x: usize, y: usize) -> Color {
        let pixel = &self.0[4 * (y * WIDTH + x)..];
        [pixel[2], pixel[1], pixel[0]]
    }

    pub fn count(&self, color: Color) -> usize {
        let [red, green, blue] = color;
        let is_it = |pixel: &&[u8]| pixel[0] == blue && pixel[1] == green && pixel[2] == red;
        self.0.chunks(4).filter(is_it).count()
    }

    fn save(&self, path: &Path) {
        let mut file = format!("P6 {WIDTH} {HEIGHT} 255\n").into_bytes();
        file.extend((0..WIDTH * HEIGHT).flat_map(|pixel| self.at(pixel % WIDTH, pixel / WIDTH)));
        std::fs::write(path, file).unwrap();
    }
}

/// A server, and the variable that leads a client to it.
pub struct Display {
    server: Child,
    /// For the server's socket or screen.
    folder: PathBuf,
    pub variable: (&'static str, String),
    /// The X server that this one shows itself on.
    host: Option<Box<Display>>,
}

/// The path of a socket must be short.
fn private_folder() -> PathBuf {
    static MADE: AtomicUsize = AtomicUsize::new(0);
    let number = MADE.fetch_add(1, Ordering::Relaxed);
    let name = format!("glurbs-display-{}-{number}", std::process::id());
    let folder = std::env::temp_dir().join(name);
    std::os::unix::fs::DirBuilderExt::mode(&mut std::fs::DirBuilder::new(), 0o700)
        .recursive(true)
        .create(&folder)
        .unwrap();
    folder
}

fn comes_true(condition: impl Fn() -> bool) -> bool {
    let deadline = Instant::now() + PATIENCE;
    while Instant::now() < deadline {
        if condition() {
            return true;
        }
        std::thread::sleep(Duration::from_millis(20));
    }
    false
}

impl Display {
    /// With no window manager.
    pub fn x11() -> Self {
        let folder = private_folder();
        let mut server = Command::new("Xvfb")
            .args("-displayfd 1 -noreset -nocursor -nolisten tcp -screen 0".split(' '))
            .arg(format!("{WIDTH}x{HEIGHT}x24"))
            .arg("-fbdir")
            .arg(&folder)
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
            folder,
            variable: ("DISPLAY", format!(":{}", number.trim())),
            host: None,
        }
    }

    /// With no screen that can be seen, and no input.
    pub fn wayland() -> Self {
        Self::weston(&["--backend=headless-backend.so"], None)
    }

    /// With the screen and the input of an X server. A window fills that screen.
    pub fn wayland_kiosk() -> Self {
        let arguments = [
            "--backend=x11-backend.so",
            "--shell=kiosk-shell.so",
            &format!("--width={WIDTH}"),
            &format!("--height={HEIGHT}"),
        ];
        let display = Self::weston(&arguments, Some(Self::x11()));
        display.act("search --sync --onlyvisible --class weston windowfocus --sync");
        display
    }

    fn weston(arguments: &[&str], host: Option<Self>) -> Self {
        let folder = private_folder();
        let server = Command::new("weston")
            .args(arguments)
            .args(["--use-pixman", "--socket=socket", "--no-config"])
            .env("XDG_RUNTIME_DIR", &folder)
            .envs(host.as_ref().map(|host| host.variable.clone()))
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .expect("cannot start weston");
        let socket = folder.join("socket");
        let display = Self {
            server,
            folder,
            variable: ("WAYLAND_DISPLAY", socket.display().to_string()),
            host: host.map(Box::new),
        };
        let is_up = || std::os::unix::net::UnixStream::connect(&socket).is_ok();
        assert!(comes_true(is_up), "weston did not come up");
        display
    }

    pub fn serve<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        command.env(self.variable.0, &self.variable.1)
    }

    fn x_server(&self) -> &Self {
        self.host.as_deref().unwrap_or(self)
    }

    /// Moves the mouse and presses keys, in the words of xdotool.
    #[track_caller]
    pub fn act(&self, actions: &str) {
        let mut command = Command::new("xdotool");
        super::run(self.x_server().serve(&mut command).args(actions.split(' ')));
    }

    /// Readies the pointer of a Weston that is showing a window. It adds up the pointer's moves and
    /// can miss those of its start, so the two agree only after a move into a corner. It also
    /// draws the pointer, which must not hide what a test looks for.
    pub fn ready_pointer(&self) {
        if self.host.is_some() {
            self.act(&format!(
                "mousemove {WIDTH} {HEIGHT} mousemove 0 0 mousemove 600 440"
            ));
        }
    }

    /// Waits until the screen shows `what`.
    #[track_caller]
    pub fn see(&self, what: &str, is_shown: impl Fn(&Screen) -> bool) {
        if !comes_true(|| is_shown(&self.screen())) {
            let path = super::scratch(&format!("{}.ppm", what.replace(' ', "-")));
            self.screen().save(&path);
            panic!("the screen does not show {what}: {}", path.display());
        }
    }

    fn screen(&self) -> Screen {
        // The file has a header, and then the pixels as blue, green, red and a spare byte.
        let mut file = std::fs::read(self.x_server().folder.join("Xvfb_screen0")).unwrap();
        Screen(file.split_off(file.len() - 4 * WIDTH * HEIGHT))
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        // SAFETY: the process is this one's child, and has not been waited for. SIGTERM lets it
        // tidy up.
        unsafe { libc::kill(self.server.id() as i32, libc::SIGTERM) };
        self.server.wait().unwrap();
        std::fs::remove_dir_all(&self.folder).unwrap();
    }
}
