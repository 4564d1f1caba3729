//! A description of a suspect or of an edit, in the form that a learnt ranking reads.

/// Named numbers, such as `("depth", 3.0)`. A feature that is one of several categories becomes the
/// number 1 under a longer name, such as `("form=literal", 1.0)`.
pub type Features = Vec<(String, f32)>;

pub trait Describe {
    fn features(&mut self) -> &mut Features;

    fn number(&mut self, name: &str, value: impl TryInto<i32>) {
        let value = value.try_into().unwrap_or(i32::MAX).clamp(-5, 99);
        if value != 0 {
            self.features().push((name.into(), value as f32));
        }
    }

    fn category(&mut self, name: &str, category: &str) {
        self.features().push(([name, "=", category].concat(), 1.0));
    }
}

impl Describe for Features {
    fn features(&mut self) -> &mut Features {
        self
    }
}
