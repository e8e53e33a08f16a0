//! Crates that `docs/porting.md` lists as not taking an `Scs`. Each bound holds for `f64`, and fails for `Scs209`.

macro_rules! refusals {
    ($($Name:ident: $bound:literal;)*) => {$(
        #[doc = concat!("```\nfn takes<T: ", $bound, ">() {}\ntakes::<f64>();\n```")]
        #[doc = concat!("```compile_fail,E0277\nfn takes<T: ", $bound, ">() {}\ntakes::<scs::Scs209>();\n```")]
        pub struct $Name;
    )*};
}

refusals! {
    OdeSolvers: "ode_solvers::dop_shared::FloatNumber";
    Argmin: "argmin::core::ArgminFloat";
    Roots: "roots::FloatType";
}
