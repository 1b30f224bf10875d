//! One body of C, run on Mesa's fixed pipeline alone and on glurbs with every profile.

mod support;

use support::c::{Link, case, check, release};
use support::picture::{BYTES, Slack, difference, save_pair};

/// Of single precision, over a few operations.
const ROUNDING: f64 = 2e-5;

/// A C program, and the ways to run it on glurbs: linked, on a profile or on a forward-compatible
/// context, or preloaded into Mesa's binary.
type Subject = (&'static str, &'static [&'static str]);

const EVERY_WAY: &[&str] = &["compat", "core", "es", "preloaded"];
/// For what a compatibility context leaves to the driver. These two lack the most.
const ON_THE_LAYER: &[&str] = &["forward", "es"];

/// The output of Mesa, and of each way.
fn outputs((program, ways): Subject, name: &str) -> (Vec<u8>, Vec<(&'static str, Vec<u8>)>) {
    let on_mesa = || case(program, Link::Mesa, name, "compat");
    let linked = |profile| case(program, Link::Glurbs, name, profile);
    let output = |way| match way {
        "forward" => check(linked("core").env("MESA_GL_VERSION_OVERRIDE", "3.3FC")),
        "preloaded" => check(on_mesa().env("LD_PRELOAD", release().join("libglurbs.so"))),
        profile => check(&mut linked(profile)),
    };
    (
        check(&mut on_mesa()),
        ways.iter().map(|&way| (way, output(way))).collect(),
    )
}

/// One drawn pixel in a hundred may be off by more than `slack`.
fn assert_same_pictures(subject: Subject, name: &str, slack: Slack) {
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
fn first_difference(wanted: &str, got: &str, rounding: f64) -> Option<String> {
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

fn assert_same_answers(subject: Subject, name: &str, rounding: f64) {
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

#[test]
fn answers_that_are_missing_or_extra_differ() {
    let wanted = "state 1\ndouble: 1 2\n";
    assert_eq!(
        first_difference(wanted, "state 1\ndouble: 1.000001 2\n", ROUNDING),
        None
    );
    for got in [
        "",
        "state 1\n",
        "state 1\ndouble: 1\n",
        "state 1\ndouble: 1 2 3\n",
        "state 1\ndouble: 1 nan\n",
        "state 1\ndouble: 1 2\nstate 2\n",
    ] {
        assert!(first_difference(wanted, got, ROUNDING).is_some(), "{got:?}");
    }
}

macro_rules! comparisons {
    ($program:literal $ways:ident by $compare:ident => $($name:ident: $allowance:expr;)*) => {$(
        #[test]
        fn $name() {
            $compare(($program, $ways), stringify!($name), $allowance);
        }
    )*};
}

comparisons! { "compared/pictures" EVERY_WAY by assert_same_pictures =>
    evaluators: Slack::nearby(6);
    primitives: Slack::nearby(6);
    nurbs_surfaces: Slack::nearby(16);
    quadrics_and_mipmaps_of_the_system_glu: Slack::nearby(6);
}

comparisons! { "compared/rasterizing" ON_THE_LAYER by assert_same_pictures =>
    bitmaps: Slack::in_place(1);
    images: Slack::in_place(1);
    stippled_polygons: Slack::in_place(1);
    // Mesa gives a dash the colours of a line without perspective.
    stippled_lines: Slack::in_place(24);
    wide_lines: Slack::nearby(6);
    offset_outlines: Slack::in_place(1);
    small_primitives: Slack::in_place(2);
}

// In these the driver has a part on every profile.
comparisons! { "compared/rasterizing" EVERY_WAY by assert_same_pictures =>
    smooth_lines_and_points: Slack::nearby(64);
    later_draw_calls: Slack::in_place(2);
}

comparisons! { "compared/answers" EVERY_WAY by assert_same_answers =>
    state_and_the_attribute_stacks: ROUNDING;
    maps: ROUNDING;
    errors: ROUNDING;
    lists: ROUNDING;
    glu_helpers: ROUNDING;
}

comparisons! { "compared/render_modes" ON_THE_LAYER by assert_same_answers =>
    // Half a level of a colour. Mesa's powers are approximations.
    feedback: 2e-3;
    selection: ROUNDING;
    raster_state_and_its_groups: ROUNDING;
    errors_and_overflows: ROUNDING;
}
