"""What a statement repeats of its validation."""

from orekrige.reports.model_validation import Checked
from orekrige.reports.validation_cautions import validation_cautions


def checked(domain, tonnes, grade, *flags):
    return Checked("cu", domain, tonnes, {"estimate": grade}, {}, {}, None, list(flags), [])


def test_only_a_domain_that_is_both_small_and_poor_is_reduced_to_its_name():
    domains = [
        checked("core", 600, 1.0),
        checked("halo", 1000, 0.3, "Biased.", "Smooth."),
        checked("vein", 10, 5.0, "Short of samples."),
        checked("cover", 200, 0.1, "Odd."),
        checked("dyke", 300, 0.1, "Odd."),
    ]
    *halo, vein, minor = validation_cautions(domains)
    assert halo == ["cu in domain 'halo': Biased.", "cu in domain 'halo': Smooth."]
    assert vein == "cu in domain 'vein': Short of samples."
    assert minor.endswith("cover (2.0%), dyke (3.0%).")


def test_a_model_with_no_metal_keeps_its_points():
    assert list(validation_cautions([checked("", 5, 0.0, "Empty.")])) == ["cu: Empty."]
