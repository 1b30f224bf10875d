//! One body of C, run on Mesa's fixed pipeline alone and on glurbs with every profile.

mod support;

use support::c::{Link, PROFILES, case, check, release};
use support::picture::{BYTES, difference, save_pair};

/// The output of Mesa, and of glurbs linked on each profile and preloaded into Mesa's binary.
fn outputs(program: &'static str, name: &str) -> (Vec<u8>, Vec<(&'static str, Vec<u8>)>) {
    let mut ours: Vec<_> = PROFILES
        .map(|profile| {
            (
                profile,
                check(&mut case(program, Link::Glurbs, name, profile)),
            )
        })
        .into();
    ours.push((
        "preloaded",
        check(
            case(program, Link::Mesa, name, "compat")
                .env("LD_PRELOAD", release().join("libglurbs.so")),
        ),
    ));
    (check(&mut case(program, Link::Mesa, name, "compat")), ours)
}

/// A colour may be off by `levels`, and one drawn pixel in a hundred by more.
fn assert_same_pictures(name: &str, levels: u8) {
    let (mesa, ours) = outputs("compared/pictures", name);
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
            let share = difference(wanted, got, levels);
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

/// The first line in which two printouts differ by more than rounding, with the last heading before
/// it.
fn first_difference(wanted: &str, got: &str) -> Option<String> {
    let words_agree =
        |(wanted, got): (&str, &str)| match (wanted.parse::<f64>(), got.parse::<f64>()) {
            (Ok(wanted), Ok(got)) => (wanted - got).abs() <= 2e-5 * (1.0 + wanted.abs()),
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

fn assert_same_answers(name: &str) {
    let (mesa, ours) = outputs("compared/answers", name);
    let mesa = String::from_utf8(mesa).unwrap();
    assert!(!mesa.is_empty());
    for (way, answers) in ours {
        if let Some(difference) = first_difference(&mesa, &String::from_utf8(answers).unwrap()) {
            panic!("{way}, {difference}");
        }
    }
}

#[test]
fn answers_that_are_missing_or_extra_differ() {
    let wanted = "state 1\ndouble: 1 2\n";
    assert_eq!(
        first_difference(wanted, "state 1\ndouble: 1.000001 2\n"),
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
        assert!(first_difference(wanted, got).is_some(), "{got:?}");
    }
}

macro_rules! comparisons {
    ($($name:ident: $compare:ident($($argument:expr)?);)*) => {$(
        #[test]
        fn $name() {
            $compare(stringify!($name) $(, $argument)?);
        }
    )*};
}

comparisons! {
    evaluators: assert_same_pictures(6);
    primitives: assert_same_pictures(6);
    nurbs_surfaces: assert_same_pictures(16);
    quadrics_and_mipmaps_of_the_system_glu: assert_same_pictures(6);
    state_and_the_attribute_stacks: assert_same_answers();
    maps: assert_same_answers();
    errors: assert_same_answers();
    lists: assert_same_answers();
    glu_helpers: assert_same_answers();
}
