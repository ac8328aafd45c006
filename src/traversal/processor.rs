//! What this processor does quickly.

/// Whether it spreads and gathers bits in one quick instruction.
#[cfg(target_arch = "x86_64")]
pub(crate) fn has_bit_deposit() -> bool {
    use std::arch::x86_64::__cpuid;
    use std::sync::LazyLock;

    // In a virtual machine, asking the processor takes microseconds.
    static ANSWER: LazyLock<bool> = LazyLock::new(|| {
        let maker = __cpuid(0);
        let vendor = [maker.ebx, maker.edx, maker.ecx].map(u32::to_le_bytes);
        is_x86_feature_detected!("bmi2") && !is_in_microcode(vendor.as_flattened(), __cpuid(1).eax)
    });
    *ANSWER
}

#[cfg(not(target_arch = "x86_64"))]
pub(crate) fn has_bit_deposit() -> bool {
    false
}

/// Before Zen 3, AMD's designs take 140 cycles or more for PDEP and PEXT.
#[cfg(target_arch = "x86_64")]
fn is_in_microcode(vendor: &[u8], signature: u32) -> bool {
    const ZEN_3: u32 = 0x19;
    let base_family = (signature >> 8) & 0xf;
    let extended_family = (signature >> 20) & 0xff;
    matches!(vendor, b"AuthenticAMD" | b"HygonGenuine") && base_family + extended_family < ZEN_3
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use super::is_in_microcode;

    #[test]
    fn only_amds_designs_before_zen_3_are_slow() {
        for (name, vendor, signature, is_slow) in [
            ("Excavator", b"AuthenticAMD", 0x0066_0f01, true),
            ("Zen 2", b"AuthenticAMD", 0x0083_0f10, true),
            ("Dhyana", b"HygonGenuine", 0x0090_0f01, true),
            ("Zen 3", b"AuthenticAMD", 0x00a0_0f11, false),
            ("Haswell", b"GenuineIntel", 0x0003_06c3, false),
        ] {
            assert_eq!(is_in_microcode(vendor, signature), is_slow, "{name}");
        }
    }
}
