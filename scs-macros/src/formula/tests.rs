//! What the attribute refuses.

fn refusal(function: &str) -> String {
    super::items(&syn::parse_str(function).unwrap()).map(drop).expect_err(function).to_string()
}

#[test]
fn each_refusal_says_what_is_allowed() {
    let bodies = [
        ("while x < 1.0 { x += 1.0; } x", "may have operators"),
        ("match x { _ => x }", "may have operators"),
        ("#[cfg(windows)] { x += 1.0; } x", "may have operators"),
        ("return x;", "may have operators"),
        ("println!(); x", "may have operators"),
        ("let f = |x| x; x", "may have operators"),
        ("let (a, b) = (x, x); a", "may have operators"),
        ("for k in 0.. {} x", "may have operators"),
        ("(1 << 2) as f64", "may have operators"),
        ("x * 0.1f32", "may have operators"),
        ("Planet::gravity(x)", "may have operators"),
        ("i32::pow(2, 3) as f64", "may have operators"),
        ("scaled::<2>(x)", "may have operators"),
        ("x as f32 as f64", "types are `f64` and the integers"),
        ("x * GRAVITY", "write its digits here"),
        ("{ let y = x; } y", "names are its arguments"),
    ];
    for (body, advice) in bodies {
        let message = refusal(&format!("fn f(mut x: f64) -> f64 {{ {body} }}"));
        assert!(message.contains(advice), "{body}: {message}");
    }
    for signature in
        ["fn f(x: f64)", "fn f(x: f64) -> u8", "const fn f() -> f64", "fn f<T>() -> f64"]
    {
        assert!(refusal(&format!("{signature} {{ 1.0 }}")).contains("a plain `fn`"), "{signature}");
    }
    assert!(refusal("fn f(&self) -> f64 { 1.0 }").contains("a name and a type"));
}
