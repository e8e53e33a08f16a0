//! The manual, one page a topic. It holds no code.

/// The first definition of a link wins, so these replace each page's own links to files.
macro_rules! pages {
    ($($page:ident)*) => {$(
        #[doc = "[complex]: crate::manual::complex"]
        #[doc = "[dynamic]: crate::manual::dynamic"]
        #[doc = "[features]: crate::manual::features"]
        #[doc = "[formats]: crate::manual::formats"]
        #[doc = "[formulas]: crate::manual::formulas"]
        #[doc = "[functions]: crate::manual::functions"]
        #[doc = "[intervals]: crate::manual::intervals"]
        #[doc = "[libm]: crate::manual::libm"]
        #[doc = "[performance]: crate::manual::performance"]
        #[doc = "[porting]: crate::manual::porting"]
        #[doc = "[rug]: crate::manual::rug"]
        #[doc = "[series]: crate::manual::series"]
        #[doc = "[special]: crate::manual::special"]
        #[doc = "[neon]: crate::manual::vectors#neon"]
        #[doc = "[long operators]: crate::manual::formats#long-formats-prefer-operators"]
        #[doc = "[spectra]: crate::manual::spectra"]
        #[doc = ""]
        #[doc = include_str!(concat!("../../docs/", stringify!($page), ".md"))]
        pub mod $page {}
    )*};
}

pages!(porting rug formats rounding text functions dynamic complex special intervals formulas libm vectors matrices spectra series features performance);
