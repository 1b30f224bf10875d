//! Runs each workload of `benches/c` on Mesa and on glurbs in turn, and prints the
//! tables of `docs/performance.md`. Arguments choose tables by a word of their titles.

#[path = "../tests/support/mod.rs"]
mod support;

use std::process::Command;
use std::time::Instant;
use support::c::{Link, PROFILES, build_from, release};

/// Mesa gets this long for a workload.
const SECONDS: &str = "30";
const TURNS: usize = 3;
const SLOW_MILLISECONDS: f64 = 300.0;

#[derive(Clone, Copy)]
struct Figures {
    first: f64,
    later: f64,
    triangles: f64,
    mebibytes: f64,
}

impl Figures {
    fn in_microseconds(self) -> Self {
        Self {
            first: 1e3 * self.first,
            later: 1e3 * self.later,
            ..self
        }
    }
}

/// One way to run a workload.
#[derive(Clone, Copy)]
struct Run {
    program: &'static str,
    workload: &'static str,
    amount: usize,
    profile: &'static str,
    preloaded: bool,
    /// Without it, the driver throws the draws away.
    rasterised: bool,
    /// Whether the driver works on a thread of its own.
    threaded: bool,
}

impl Run {
    fn once(self) -> Option<Figures> {
        let mut command = Command::new("timeout");
        command.args([SECONDS, "env"]);
        command.args(
            self.preloaded
                .then(|| format!("LD_PRELOAD={}", release().join("libglurbs.so").display())),
        );
        command
            .args((!self.rasterised).then_some("GALLIUM_NOOP=1"))
            .args((!self.rasterised).then_some("GALLIUM_THREAD=0"))
            .args(self.threaded.then_some("mesa_glthread=true"))
            .env("AMOUNT", self.amount.to_string());
        let output = command
            .arg(build_from("benches/c", self.program, Link::Mesa))
            .args([self.workload, self.profile])
            .output()
            .ok()?;
        let numbers: Vec<f64> = String::from_utf8_lossy(&output.stdout)
            .split_whitespace()
            .filter_map(|word| word.parse().ok())
            .collect();
        let [first, later, triangles, mebibytes] = numbers.try_into().ok()?;
        Some(Figures {
            first,
            later,
            triangles,
            mebibytes,
        })
    }
}

/// The best of some `turns`, taken alternately. A run is shorter than a machine's slow spells, and
/// one that is slow or fails gets just one turn.
fn best_in_turn<const N: usize>(runs: [Run; N], turns: usize) -> [Option<Figures>; N] {
    let mut bests = runs.map(Run::once);
    for _ in 1..turns {
        for (run, best) in runs.iter().zip(&mut bests) {
            if let Some(best) = best.as_mut().filter(|best| best.later < SLOW_MILLISECONDS)
                && let Some(turn) = run.once()
            {
                best.first = best.first.min(turn.first);
                best.later = best.later.min(turn.later);
            }
        }
    }
    bests
}

fn ours(workload: &'static str, amount: usize, rasterised: bool) -> Run {
    Run {
        program: "workloads",
        workload,
        amount,
        profile: "compat",
        preloaded: true,
        rasterised,
        threaded: false,
    }
}

fn mesa(run: Run) -> Run {
    Run {
        preloaded: false,
        profile: "compat",
        ..run
    }
}

/// Three significant digits.
fn rounded(value: f64) -> String {
    format!(
        "{value:.*}",
        (2.0 - value.log10().floor()).clamp(0.0, 4.0) as usize
    )
}

fn cell(figures: Option<Figures>, value: impl Fn(Figures) -> f64) -> String {
    figures.map_or("fails".into(), |figures| rounded(value(figures)))
}

/// Both times of a later frame, and their ratio.
fn versus(own: Option<Figures>, peer: Option<Figures>) -> String {
    let ratio = own.zip(peer).map_or("".into(), |(own, peer)| {
        let ratio = peer.later / own.later;
        format!(" = {ratio:.*}x", if ratio < 2.0 { 2 } else { 1 })
    });
    format!(
        "{} / {}{ratio}",
        cell(peer, |figures| figures.later),
        cell(own, |figures| figures.later)
    )
}

fn heading(columns: &[&str]) {
    println!(
        "| {} |\n|{}",
        columns.join(" | "),
        "---|".repeat(columns.len())
    );
}

const FRAMES: [(&str, &str, usize); 8] = [
    ("glEvalMesh2, 64 x 64", "large_mesh", 0),
    ("32 meshes of 12 x 12", "small_meshes", 0),
    ("glEvalCoord2f, 40 strips", "coordinates", 0),
    ("trimmed plate, changing", "plate_changing", 0),
    ("trimmed plate, turning", "plate_turning", 0),
    ("trimmed plate, in a list", "plate_listed", 0),
    ("100 trimmed faces, turning", "field", 100),
    ("plain glColor and glVertex", "plain_vertices", 0),
];

fn frames() {
    heading(&[
        "work",
        "CPU side, ms",
        "first frame, ms",
        "llvmpipe, ms",
        "primitives",
        "MiB",
    ]);
    for (label, workload, amount) in FRAMES {
        let [[own_cpu, peer_cpu], [own, peer]] = [false, true]
            .map(|rasterised| ours(workload, amount, rasterised))
            .map(|run| best_in_turn([run, mesa(run)], 2 * TURNS));
        let both = |peer, own, value: fn(Figures) -> f64| {
            format!("{} / {}", cell(peer, value), cell(own, value))
        };
        let first = both(peer_cpu, own_cpu, |figures| figures.first);
        let triangles = both(peer, own, |figures| figures.triangles);
        let memory = both(peer, own, |figures| figures.mebibytes.max(0.1));
        println!(
            "| {label} | {} | {first} | {} | {triangles} | {memory} |",
            versus(own_cpu, peer_cpu),
            versus(own, peer)
        );
    }
}

/// A batch has a thousand steps, so its milliseconds are the microseconds of one.
fn calls() {
    heading(&["a step", "context", "µs"]);
    let steps = [
        ("a modern draw, switched unheard", "modern", 0, "core"),
        ("a modern draw, switched unheard", "modern", 0, "es"),
        (
            "the same after a stray old call",
            "modern_with_a_stray_call",
            0,
            "core",
        ),
        (
            "a plain quad, with a map left enabled",
            "quads",
            0,
            "compat",
        ),
        ("a strip of 4 evaluated vertices", "strips", 4, "compat"),
        ("a strip of 24", "strips", 24, "compat"),
        ("a strip of 48", "strips", 48, "compat"),
        ("a strip of 100", "strips", 100, "compat"),
        (
            "three plain quads to a strip of 200",
            "strips_among_quads",
            200,
            "compat",
        ),
        ("a mesh of 2 x 2", "meshes", 2, "compat"),
        ("a mesh of 4 x 4", "meshes", 4, "compat"),
        ("a mesh of 6 x 6", "meshes", 6, "compat"),
        (
            "a changing NURBS patch, 40 pixels wide",
            "patches",
            40,
            "compat",
        ),
        ("the same in a list", "listed_patches", 40, "compat"),
        (
            "three matrix calls, threaded driver",
            "matrices",
            0,
            "compat",
        ),
        ("gluProject", "projections", 0, "compat"),
    ];
    for (label, workload, amount, profile) in steps {
        let runs = [true, false].map(|preloaded| Run {
            program: "calls",
            profile,
            preloaded,
            threaded: workload == "matrices",
            ..ours(workload, amount, false)
        });
        let [own, peer] = best_in_turn(runs, 5 * TURNS);
        println!("| {label} | {profile} | {} |", versus(own, peer));
    }
}

/// What a compatibility context leaves to the driver.
const LAYER_FRAMES: [(&str, &str, usize); 6] = [
    ("1,000 separate quads", "small_quads", 0),
    ("the same in a list", "small_quads_listed", 0),
    ("the 64 x 64 mesh, outlined", "outlined_mesh", 0),
    ("picking in that mesh", "picking", 0),
    ("300 glyphs by glBitmap", "text", 0),
    ("glDrawPixels, 512 x 512", "image", 0),
];

fn emulation() {
    heading(&["work", "core, ms", "ES, ms"]);
    for (label, workload, amount) in FRAMES.into_iter().chain(LAYER_FRAMES) {
        let [core, es] = ["core", "es"].map(|profile| {
            let run = Run {
                profile,
                ..ours(workload, amount, true)
            };
            let [own, peer] = best_in_turn([run, mesa(run)], 2 * TURNS);
            versus(own, peer)
        });
        println!("| {label} | {core} | {es} |");
    }
}

fn objects() {
    heading(&[
        "faces",
        "drawn by",
        "turning",
        "deforming",
        "slowest of a zoom",
        "first frame",
        "turning on llvmpipe",
        "triangles",
        "MiB",
    ]);
    let objects = [
        "field_of_objects",
        "field_of_moving_objects",
        "field_of_zooming_objects",
    ];
    let surfaces = ["field", "field_moving", "field_zooming"];
    for amount in [100, 1000, 10_000] {
        let ways = [
            ("objects", true, objects),
            ("gluBeginSurface", true, surfaces),
            ("Mesa", false, surfaces),
        ];
        for (label, preloaded, workloads) in ways {
            let best = |workload, rasterised| {
                let run = Run {
                    preloaded,
                    ..ours(workload, amount, rasterised)
                };
                best_in_turn([run], TURNS)[0]
            };
            let [cpu, deforming, zooming] = workloads.map(|workload| best(workload, false));
            let whole = best(workloads[0], true);
            let cells = [
                cell(cpu, |cpu| cpu.later),
                cell(deforming, |cpu| cpu.later),
                cell(zooming, |cpu| cpu.later),
                cell(cpu, |cpu| cpu.first),
                cell(whole, |whole| whole.later),
                cell(whole, |whole| whole.triangles),
                cell(whole, |whole| whole.mebibytes),
            ];
            println!("| {amount} | {label} | {} |", cells.join(" | "));
        }
    }
}

fn callbacks() {
    heading(&["input", "ms", "triangles", "ns a triangle", "MiB"]);
    let inputs: [(&str, &str, &[usize]); 4] = [
        ("faces", "field_called_back", &[100]),
        ("points along each side", "large_net", &[20, 63, 200]),
        ("trim points", "long_trim", &[10_000, 100_000]),
        ("holes", "many_holes", &[200, 2000]),
    ];
    for (label, workload, amount) in inputs.into_iter().flat_map(|(label, workload, amounts)| {
        amounts.iter().map(move |&amount| (label, workload, amount))
    }) {
        let run = ours(workload, amount, false);
        let [own, peer] = best_in_turn([run, mesa(run)], 2 * TURNS);
        let both =
            |value: fn(Figures) -> f64| format!("{} / {}", cell(peer, value), cell(own, value));
        let each = cell(own, |own| 1e6 * own.later / own.triangles);
        println!(
            "| {amount} {label} | {} | {} | {each} | {} |",
            versus(own, peer),
            both(|figures| figures.triangles),
            both(|figures| figures.mebibytes.max(0.1))
        );
    }
}

fn polygons() {
    heading(&["polygon", "points", "µs", "ns a point", "bytes a point"]);
    let inputs: [(&str, &[usize]); 6] = [
        ("convex", &[4, 16, 100]),
        ("coast", &[16, 200, 10_000, 100_000, 1_000_000]),
        ("star", &[10_000, 100_000, 1_000_000]),
        ("separate_squares", &[10_000, 1_000_000]),
        ("overlapping_squares", &[10_000, 1_000_000]),
        ("sunburst", &[600]),
    ];
    for (workload, amounts) in inputs {
        for &amount in amounts {
            let run = Run {
                program: "polygons",
                ..ours(workload, amount, false)
            };
            let [own, peer] = best_in_turn([run, mesa(run)], 2 * TURNS)
                .map(|best| best.map(Figures::in_microseconds));
            let points = amount as f64;
            let each = cell(own, |own| 1e3 * own.later / points);
            let bytes = |figures| cell(figures, |it| it.mebibytes * f64::from(1 << 20) / points);
            // The peak memory is too coarse to tell of less.
            let memory = (amount >= 10_000).then(|| format!("{} / {}", bytes(peer), bytes(own)));
            let label = workload.replace('_', " ");
            let memory = memory.unwrap_or_default();
            println!(
                "| {label} | {amount} | {} | {each} | {memory} |",
                versus(own, peer)
            );
        }
    }
}

/// A row for each labelled workload of `program`, against Mesa on a compatibility context.
fn on_each_profile(
    program: &'static str,
    rows: &[(&str, &'static str, usize)],
    unit: &str,
    rasterised: bool,
) {
    let columns = ["compat", "core", "ES"].map(|profile| format!("{profile}, {unit}"));
    heading(&["work", &columns[0], &columns[1], &columns[2]]);
    for &(label, workload, amount) in rows {
        let run = Run {
            program,
            ..ours(workload, amount, rasterised)
        };
        let [compat, core, es] = PROFILES.map(|profile| Run { profile, ..run });
        let [peer, own @ ..] = best_in_turn([mesa(run), compat, core, es], TURNS);
        println!(
            "| {label} | {} |",
            own.map(|own| versus(own, peer)).join(" | ")
        );
    }
}

/// A frame has a thousand shapes, so its milliseconds are the microseconds of one.
fn quadrics() {
    let rows = [
        ("a sphere of 4 x 2", "spheres", 4),
        ("a sphere of 16 x 8", "spheres", 16),
        ("a sphere of 32 x 16", "spheres", 32),
        ("the same with no matrix calls", "spheres_in_one_place", 32),
        ("a wire sphere of 16 x 8", "wire_spheres", 16),
        (
            "a new object and radius for each, 16 x 8",
            "throwaway_spheres",
            16,
        ),
        ("many numbers of slices in turn", "varied_spheres", 16),
        ("a list of a sphere of 16 x 8", "listed_spheres", 16),
        ("a cylinder and a disk of 16 slices", "capped_cylinders", 16),
    ];
    on_each_profile("quadrics", &rows, "µs", true);
    println!("\nOn the CPU side:\n");
    on_each_profile("quadrics", &rows[..3], "µs", false);
}

fn images() {
    let rows = [
        ("mipmaps of RGBA, 512²", "rgba", 512),
        ("of RGBA, 500²", "rgba", 500),
        ("of RGB, 512²", "rgb", 512),
        ("of luminance, 512²", "luminance", 512),
        ("of luminance and alpha, 512²", "luminance_alpha", 512),
        ("of shorts, 512²", "shorts", 512),
        ("of floats, 256²", "floats", 256),
        ("of a packed type, 256²", "packed", 256),
        ("of RGB, 1 x 4096", "rgb_column", 4096),
        ("of RGBA, 256", "rgba_1d", 256),
        ("of RGBA, 32³", "rgba_3d", 32),
        ("shrinking RGB, 300²", "shrunk_rgb", 300),
        ("enlarging RGBA, 300²", "enlarged_rgba", 300),
        ("converting luminance, 300²", "converted_luminance", 300),
    ];
    on_each_profile("images", &rows, "ms", true);
}

/// The time and the resident memory of a program that does nothing but report them.
fn preload() {
    let [plain, preloaded] = [None, Some(release().join("libglurbs.so"))].map(|library| {
        let once = |_| {
            let start = Instant::now();
            let status = support::run(
                Command::new("cat")
                    .arg("/proc/self/status")
                    .envs(library.iter().map(|path| ("LD_PRELOAD", path))),
            );
            let resident = status
                .split("VmRSS:")
                .nth(1)
                .and_then(|rest| rest.split_whitespace().next()?.parse::<f64>().ok());
            (
                start.elapsed().as_secs_f64() * 1e3,
                resident.unwrap_or(f64::NAN) / 1024.0,
            )
        };
        (0..200).map(once).fold((f64::INFINITY, 0.0), |best, turn| {
            (best.0.min(turn.0), best.1 + turn.1 / 200.0)
        })
    });
    println!(
        "{:.2} ms and {:.2} MiB more",
        preloaded.0 - plain.0,
        preloaded.1 - plain.1
    );
}

fn main() {
    let wanted: Vec<_> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    let tables: [(&str, fn()); 9] = [
        ("frames", frames),
        ("calls", calls),
        ("emulation", emulation),
        ("objects", objects),
        ("callbacks", callbacks),
        ("polygons", polygons),
        ("quadrics", quadrics),
        ("images", images),
        ("preload", preload),
    ];
    for (title, table) in tables
        .into_iter()
        .filter(|(title, _)| wanted.is_empty() || wanted.iter().any(|word| word == title))
    {
        println!("\n{title}\n");
        table();
    }
}
