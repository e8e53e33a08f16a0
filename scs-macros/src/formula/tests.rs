//! What the attribute refuses by its tokens. The compiler refuses the rest, which `.ci/check-packages.sh` tries.

fn refusal(options: &str, item: &str) -> String {
    super::expanded(options.parse().unwrap(), item.parse().unwrap())
        .map(drop)
        .expect_err(item)
        .to_string()
}

#[test]
fn each_refusal_says_what_is_allowed() {
    let bodies = [
        ("match x { 0.5 => x, _ => x }", "may have operators"),
        ("#[cfg(windows)] { x += 1.0; } x", "may have operators"),
        ("println!(); x", "may have operators"),
        ("let f = move |y| x + y; x", "may have operators"),
        ("let Point { a, b } = x; a", "may have operators"),
        ("struct Inner; x", "may have operators"),
        ("scale(&mut x); x", "may have operators"),
        ("unsafe { x }", "may have operators"),
        ("'a' as u32 as f64", "may have operators"),
        ("scaled::<2>(x)", "may have operators"),
        ("GRAVITY = x; x", "may have operators"),
        ("{ let y = x; } y", "names are its arguments"),
    ];
    for (body, advice) in bodies {
        let message = refusal("", &format!("fn f(mut x: f64) -> f64 {{ {body} }}"));
        assert!(message.contains(advice), "{body}: {message}");
    }
    for signature in ["fn f(x: f64)", "const fn f() -> f64", "fn f<T>() -> f64"] {
        assert!(
            refusal("", &format!("{signature} {{ 1.0 }}")).contains("a plain `fn`"),
            "{signature}"
        );
    }
    assert!(refusal("", "fn f(&self) -> f64 { 1.0 }").contains("a name and a type"));
    assert!(refusal("", "static G: f64 = 9.8;").contains("a `fn` or a `const`"));
    assert!(refusal("bits = 99", "fn f() -> f64 { 1.0 }").contains("`max_steps = 1000`"));
}
