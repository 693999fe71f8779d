//! The random integers that a seed stands for.

const LARGEST_FACTOR: i32 = 256;

/// A real and an imaginary part.
pub type Factor = [i32; 2];

/// An endless supply of real or Gaussian integers.
pub struct Factors {
    random: SplitMix64,
    complex: bool,
}

impl Factors {
    pub fn new(seed: u64, complex: bool) -> Self {
        let random = SplitMix64(seed);
        Self { random, complex }
    }

    pub fn is_complex(&self) -> bool {
        self.complex
    }

    pub fn draw(&mut self) -> Factor {
        let re = self.random.factor();
        let im = self.complex.then(|| self.random.factor());
        [re, im.unwrap_or(0)]
    }

    pub fn draw_nonzero(&mut self) -> Factor {
        loop {
            let factor = self.draw();
            if factor != [0, 0] {
                return factor;
            }
        }
    }
}

/// Steele, Lea and Flood's generator.
struct SplitMix64(u64);

impl SplitMix64 {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let x = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let x = (x ^ (x >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        x ^ (x >> 31)
    }

    /// An integer from -256 to 256, each as likely as the others to within `2^-64`.
    fn factor(&mut self) -> i32 {
        let choices = 2 * LARGEST_FACTOR as u128 + 1;
        ((u128::from(self.next()) * choices) >> 64) as i32 - LARGEST_FACTOR
    }
}
