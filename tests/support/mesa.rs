//! Comparing what one body of C draws or prints on Mesa alone and on glurbs.

use super::c::{Link, case, check, release};
use super::picture::{BYTES, Slack, difference, save_pair};

/// Of single precision, over a few operations.
pub const ROUNDING: f64 = 2e-5;

/// A C program, and the ways to run it on glurbs: linked, on a profile or on a forward-compatible
/// context; or in Mesa's binary, preloaded or as its `libGLU.so.1`.
pub type Subject = (&'static str, &'static [&'static str]);

pub const EVERY_WAY: &[&str] = &["compat", "core", "es", "preloaded"];
/// As `libGLU.so.1`, glurbs hears none of the program's calls of OpenGL.
pub const EVERY_WAY_TO_GLU: &[&str] = &["compat", "core", "es", "preloaded", "libGLU"];
/// For what a compatibility context leaves to the driver. These two lack the most.
pub const ON_THE_LAYER: &[&str] = &["forward", "es"];

/// The output of Mesa, and of each way.
fn outputs((program, ways): Subject, name: &str) -> (Vec<u8>, Vec<(&'static str, Vec<u8>)>) {
    let command = |link, profile| {
        let mut command = case(program, link, name, profile);
        // Each random state is a new shader for one small picture, so llvmpipe would spend far
        // longer optimising it than running it.
        command.env("GALLIVM_PERF", "nopt");
        command
    };
    let on_mesa = || command(Link::Mesa, "compat");
    let linked = |profile| command(Link::Glurbs, profile);
    let output = |way| match way {
        "forward" => check(linked("core").env("MESA_GL_VERSION_OVERRIDE", "3.3FC")),
        "preloaded" => check(on_mesa().env("LD_PRELOAD", release().join("libglurbs.so"))),
        "libGLU" => check(on_mesa().env("LD_LIBRARY_PATH", release().join("glu"))),
        profile => check(&mut linked(profile)),
    };
    (
        check(&mut on_mesa()),
        ways.iter().map(|&way| (way, output(way))).collect(),
    )
}

/// One drawn pixel in a hundred may be off by more than `slack`.
pub fn assert_same_pictures(subject: Subject, name: &str, slack: Slack) {
    let (mesa, ours) = outputs(subject, name);
    assert!(
        2 * mesa
            .chunks(BYTES)
            .filter(|picture| picture.iter().any(|&byte| byte != 0))
            .count()
            > mesa.len() / BYTES
    );
    let mut faults = Vec::new();
    for (way, pictures) in ours {
        assert_eq!(pictures.len(), mesa.len());
        for (seed, (wanted, got)) in mesa.chunks(BYTES).zip(pictures.chunks(BYTES)).enumerate() {
            let share = difference(wanted, got, slack);
            if share > 0.01 {
                faults.push(format!(
                    "{:.1}% differ: {}",
                    100.0 * share,
                    save_pair(&format!("{name}-{seed}-{way}"), wanted, got)
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The first line in which two printouts differ by more than `rounding`, with the last heading
/// before it.
pub fn first_difference(wanted: &str, got: &str, rounding: f64) -> Option<String> {
    let words_agree =
        |(wanted, got): (&str, &str)| match (wanted.parse::<f64>(), got.parse::<f64>()) {
            (Ok(wanted), Ok(got)) => (wanted - got).abs() <= rounding * (1.0 + wanted.abs()),
            _ => wanted == got,
        };
    let lines_agree = |wanted: &str, got: &str| {
        let [wanted, got] = [wanted, got].map(|line| line.split(' '));
        wanted.clone().count() == got.clone().count() && wanted.zip(got).all(words_agree)
    };
    // With an end mark, the shorter printout differs from the longer one where it stops.
    let [wanted, got] = [wanted, got].map(|text| text.lines().chain(["(the end)"]));
    let mut heading = "";
    for (wanted, got) in wanted.zip(got) {
        if wanted.starts_with("state") {
            heading = wanted;
        }
        if !lines_agree(wanted, got) {
            return Some(format!("{heading}\nwanted {wanted}\n   got {got}"));
        }
    }
    None
}

pub fn assert_same_answers(subject: Subject, name: &str, rounding: f64) {
    let (mesa, ours) = outputs(subject, name);
    let mesa = String::from_utf8(mesa).unwrap();
    assert!(!mesa.is_empty());
    for (way, answers) in ours {
        if let Some(difference) =
            first_difference(&mesa, &String::from_utf8(answers).unwrap(), rounding)
        {
            panic!("{way}, {difference}");
        }
    }
}

/// Defines a test for each named case of a C program.
#[macro_export]
macro_rules! comparisons {
    ($program:literal $ways:ident by $compare:ident => $($name:ident: $allowance:expr;)*) => {$(
        #[test]
        fn $name() {
            $crate::support::mesa::$compare(($program, $ways), stringify!($name), $allowance);
        }
    )*};
}
