//! Comparing two pictures that may differ by a pixel at their edges.

/// The side of every picture, as in `tests/c/support/harness.h`.
pub const SIDE: usize = 128;
pub const BYTES: usize = 4 * SIDE * SIDE;

/// How far a pixel may be from its like in the other picture, in colour and in place.
#[derive(Clone, Copy, Debug)]
pub struct Slack {
    levels: u8,
    pixels: usize,
}

impl Slack {
    pub fn in_place(levels: u8) -> Self {
        Self { levels, pixels: 0 }
    }

    pub fn nearby(levels: u8) -> Self {
        Self { levels, pixels: 1 }
    }
}

/// The share of drawn pixels where one picture is more than `levels` outside the colours that the
/// other has within `pixels` of there.
pub fn difference(first: &[u8], second: &[u8], Slack { levels, pixels }: Slack) -> f64 {
    let strays = |own: &[u8], other: &[u8], pixel: usize| {
        let around =
            |middle: usize| middle.saturating_sub(pixels)..=(middle + pixels).min(SIDE - 1);
        (0..4).any(|channel| {
            let near = || {
                around(pixel / SIDE).flat_map(move |y| {
                    around(pixel % SIDE).map(move |x| other[4 * (y * SIDE + x) + channel])
                })
            };
            let value = own[4 * pixel + channel];
            near().all(|near| near.saturating_add(levels) < value)
                || near().all(|near| value.saturating_add(levels) < near)
        })
    };
    let mut drawn = 0;
    let mut wrong = 0;
    let pairs = first.as_chunks::<4>().0.iter().zip(second.as_chunks().0);
    for (pixel, (own, other)) in pairs.enumerate() {
        drawn += u32::from(*own != [0; 4] || *other != [0; 4]);
        let differs = || strays(first, second, pixel) || strays(second, first, pixel);
        wrong += u32::from(own != other && differs());
    }
    // A handful of pixels must not decide for a picture that has few.
    f64::from(wrong) / f64::from(drawn.max(500))
}

/// Writes the two pictures side by side, and gives the file's name.
pub fn save_pair(name: &str, first: &[u8], second: &[u8]) -> String {
    let rows = first.chunks(4 * SIDE).zip(second.chunks(4 * SIDE)).rev();
    let pixels = rows
        .flat_map(|(left, right)| left.chunks(4).chain(right.chunks(4)))
        .flat_map(|pixel| &pixel[..3]);
    let path = super::scratch(&format!("{name}.ppm"));
    std::fs::write(
        &path,
        format!("P6 {} {SIDE} 255\n", 2 * SIDE)
            .bytes()
            .chain(pixels.copied())
            .collect::<Vec<_>>(),
    )
    .unwrap();
    path.display().to_string()
}
