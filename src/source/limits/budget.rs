//! Counting work, so that no input can make hm hang.
//!
//! A short program can have a type of exponential size. So every task has a budget, and stops when that
//! is spent. Work is counted in steps and not in time, so that a result is the same on every machine.

/// The steps that some task may take.
#[derive(Clone, Copy, Debug, Default)]
pub struct Budget {
    granted: u64,
    left: u64,
}

/// A budget is used up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

impl Budget {
    pub const fn new(steps: u64) -> Budget {
        Budget { granted: steps, left: steps }
    }

    pub fn left(self) -> u64 {
        self.left
    }

    pub fn spent(self) -> u64 {
        self.granted - self.left
    }

    pub fn is_spent(self) -> bool {
        self.left == 0
    }

    /// Counts work that is done already.
    #[inline]
    pub fn charge(&mut self, steps: u64) {
        self.left = self.left.saturating_sub(steps);
    }

    /// Counts work that is about to be done, and fails if that leaves nothing.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> Result<(), Exhausted> {
        self.charge(steps);
        if self.is_spent() { Err(Exhausted) } else { Ok(()) }
    }

    /// A smaller budget for one task. The task gets `own` steps free, and may take up to `most` more
    /// from this budget. Settle up afterwards with [`Budget::pay_for`].
    pub fn share(self, own: u64, most: u64) -> Budget {
        Budget::new(own + self.left.min(most))
    }

    /// Pays for what a [share](Budget::share) has spent beyond its `own` steps.
    pub fn pay_for(&mut self, share: Budget, own: u64) {
        self.charge(share.spent().saturating_sub(own));
    }
}

/// Something that works on a budget.
pub trait Metered: Sized {
    fn budget(&mut self) -> &mut Budget;

    /// Takes `steps` from the budget, and says whether there were that many.
    fn afford(&mut self, steps: u64) -> bool {
        self.budget().spend(steps).is_ok()
    }

    /// Runs `task` on another budget. The usual one pays nothing.
    fn paid_by<T>(&mut self, other: &mut Budget, task: impl FnOnce(&mut Self) -> T) -> T {
        std::mem::swap(self.budget(), other);
        let result = task(self);
        std::mem::swap(self.budget(), other);
        result
    }

    /// Runs `task` on a new budget of `steps`. The usual one pays nothing.
    fn apart<T>(&mut self, steps: u64, task: impl FnOnce(&mut Self) -> T) -> T {
        self.paid_by(&mut Budget::new(steps), task)
    }

    /// Runs `task` on a [share](Budget::share) of the budget, so that the rest is kept for later.
    fn on_share<T>(&mut self, own: u64, most: u64, task: impl FnOnce(&mut Self) -> T) -> T {
        let mut share = self.budget().share(own, most);
        let result = self.paid_by(&mut share, task);
        self.budget().pay_for(share, own);
        result
    }
}
