# Sourced by the scripts that build for other targets. Debian's compiler has their libraries.
.ci/require.sh --architecture arm64 rustc-web libstd-rust-web-dev:arm64 libc6-dev-arm64-cross \
    aarch64-linux-gnu-gcc=gcc-aarch64-linux-gnu qemu-aarch64=qemu-user

triple=aarch64-unknown-linux-gnu
# Without the path, the cross loader finds the other arm64 libc, and threads then hang.
emulator=(qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH=/usr/aarch64-linux-gnu/lib)
cross_target=$(realpath -m "${CARGO_TARGET_DIR:-target}")/cross

# Runs cargo with Debian's compiler. What it builds for AArch64 runs under the emulator.
cross_cargo() {
    RUSTC=/usr/bin/rustc RUSTFLAGS= CARGO_TARGET_DIR=$cross_target \
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="${emulator[*]}" cargo "$@"
}
