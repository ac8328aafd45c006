//! Detects the processor features that the fast paths use.
//!
//! Only this file can make a value of a feature's type, so holding one proves that the processor
//! has the feature.

/// The processor features that the fast paths may use. The default value has none.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Processor {
    #[cfg(target_arch = "x86_64")]
    pub bmi2: Option<Bmi2>,
    #[cfg(target_arch = "x86_64")]
    pub ssse3: Option<Ssse3>,
    #[cfg(target_arch = "x86_64")]
    pub avx2: Option<Avx2>,
}

/// Proof that the processor has BMI2, and that its PDEP and PEXT instructions, which spread and
/// gather bits, are fast.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bmi2(());

/// Proof that the processor has SSSE3.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ssse3(());

/// Proof that the processor has AVX2.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

#[cfg(target_arch = "x86_64")]
impl Processor {
    pub fn detected() -> Self {
        // The answer is cached, because asking the processor takes microseconds in a virtual
        // machine.
        static ANSWER: std::sync::LazyLock<Processor> = std::sync::LazyLock::new(|| Processor {
            bmi2: has_fast_bmi2().then_some(Bmi2(())),
            ssse3: is_x86_feature_detected!("ssse3").then_some(Ssse3(())),
            avx2: is_x86_feature_detected!("avx2").then_some(Avx2(())),
        });
        *ANSWER
    }

    /// The feature sets to test: this one, this one with each feature removed in turn, and the
    /// empty one.
    #[cfg(test)]
    pub fn feature_sets_to_test(self) -> Vec<Self> {
        vec![
            self,
            Self { bmi2: None, ..self },
            Self { ssse3: None, ..self },
            Self { avx2: None, ..self },
            Self::default(),
        ]
    }
}

#[cfg(not(target_arch = "x86_64"))]
impl Processor {
    pub fn detected() -> Self {
        Self {}
    }

    #[cfg(test)]
    pub fn feature_sets_to_test(self) -> Vec<Self> {
        vec![self]
    }
}

/// Whether the processor has BMI2 and runs PDEP and PEXT fast enough to be worth using.
#[cfg(target_arch = "x86_64")]
fn has_fast_bmi2() -> bool {
    use std::arch::x86_64::__cpuid;

    if !is_x86_feature_detected!("bmi2") {
        return false;
    }
    let id = __cpuid(0);
    let vendor = [id.ebx, id.edx, id.ecx].map(u32::to_le_bytes);
    !is_in_microcode(vendor.as_flattened(), __cpuid(1).eax)
}

/// Whether the processor with this CPUID vendor and signature runs PDEP and PEXT in microcode.
/// AMD's designs before Zen 3 do, and take 140 cycles or more for each.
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
