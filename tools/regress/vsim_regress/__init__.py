"""vsim-tw-regress: runs the tests of a manifest in parallel and reports on them."""
