/// An enum that shows the payload of whichever variant it holds as a `D`, usually a `dyn Trait`.
///
/// `#[codec(delegate = dyn Trait)]` implements it. One blanket implementation of the trait over
/// `Delegate<dyn Trait>` then serves every such enum, in any crate.
pub trait Delegate<D: ?Sized> {
    /// The payload.
    fn payload(&self) -> &D;
    /// The payload, for changing.
    fn payload_mut(&mut self) -> &mut D;

    /// Gives the payload to `call`. The derive repeats the call in each variant's arm, where the
    /// optimizer knows the payload's type. With `call` marked `#[inline(always)]` no table of
    /// methods remains, so a program links only the methods that it calls.
    #[inline]
    fn with_payload<'s, R>(&'s self, call: impl FnOnce(&'s D) -> R) -> R
    where
        Self: Sized,
        D: 's,
    {
        call(self.payload())
    }

    /// [`with_payload`](Self::with_payload), for changing.
    #[inline]
    fn with_payload_mut<'s, R>(&'s mut self, call: impl FnOnce(&'s mut D) -> R) -> R
    where
        Self: Sized,
        D: 's,
    {
        call(self.payload_mut())
    }
}
