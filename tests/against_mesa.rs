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
    let (mesa, ours) = outputs("pictures", name);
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

fn assert_same_answers(name: &str) {
    let (mesa, ours) = outputs("answers", name);
    let agree = |(wanted, got): (&str, &str)| match (wanted.parse::<f64>(), got.parse::<f64>()) {
        (Ok(wanted), Ok(got)) => (wanted - got).abs() <= 2e-5 * (1.0 + wanted.abs()),
        _ => wanted == got,
    };
    let mesa = String::from_utf8(mesa).unwrap();
    for (way, answers) in ours {
        let answers = String::from_utf8(answers).unwrap();
        let mut heading = "";
        for (wanted, got) in mesa.lines().zip(answers.lines()) {
            heading = if wanted.starts_with("state") {
                wanted
            } else {
                heading
            };
            assert!(
                wanted.split(' ').zip(got.split(' ')).all(agree),
                "{way}, {heading}\nwanted {wanted}\n   got {got}"
            );
        }
        assert!(
            !mesa.is_empty() && mesa.lines().count() == answers.lines().count(),
            "{way}"
        );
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
