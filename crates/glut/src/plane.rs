//! Pixels as window systems count them: from the top left.

use std::ops::{Add, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Point {
    pub x: i32,
    pub y: i32,
}

impl Point {
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    /// Within the 16 bits that X11 has for a coordinate.
    pub fn clamped(x: i32, y: i32) -> Self {
        let [x, y] = [x, y].map(|value| value.clamp(i16::MIN.into(), i16::MAX.into()));
        Self { x, y }
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub width: i32,
    pub height: i32,
}

impl Size {
    /// The side of the largest framebuffer that OpenGL 4 promises.
    const LONGEST_SIDE: i32 = 16384;

    pub const fn new(width: i32, height: i32) -> Self {
        Self { width, height }
    }

    /// The nearest size that a window can have.
    pub fn clamped(width: i32, height: i32) -> Self {
        let [width, height] = [width, height].map(|side| side.clamp(1, Self::LONGEST_SIDE));
        Self { width, height }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub origin: Point,
    pub size: Size,
}

impl Rect {
    pub const fn new(origin: Point, size: Size) -> Self {
        Self { origin, size }
    }

    pub fn right(self) -> i32 {
        self.origin.x + self.size.width
    }

    pub fn bottom(self) -> i32 {
        self.origin.y + self.size.height
    }

    pub fn contains(self, point: Point) -> bool {
        (self.origin.x..self.right()).contains(&point.x)
            && (self.origin.y..self.bottom()).contains(&point.y)
    }
}
