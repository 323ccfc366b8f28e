# Compiles once, runs a simulation for each seed, and sums up:  make -j4 SEEDS="1 2 3"
VSIM ?= $(firstword $(wildcard ../../build/vsim-tw) vsim-tw)
SEEDS ?= 1 2 3 4
OUT ?= out

RESULTS := $(SEEDS:%=$(OUT)/seed_%.result)

.PHONY: summary clean
summary: $(RESULTS)
	@cat $^
	@echo "$$(cat $^ | grep -c PASS) passed, $$(cat $^ | grep -c FAIL) failed"
	@! grep -q FAIL $^

$(OUT)/design.vsim:
	@mkdir -p $(OUT)
	$(VSIM) -f sources.f -o $@ --depfile $(OUT)/design.d

# The exit code is the verdict. A failure must not keep the other seeds from running.
$(OUT)/seed_%.result: $(OUT)/design.vsim
	@if $(VSIM) $< -j 1 +seed=$* >$(OUT)/seed_$*.log 2>&1; then echo "seed $*: PASS"; \
	else echo "seed $*: FAIL, see $(OUT)/seed_$*.log"; fi >$@

clean:
	rm -rf $(OUT)

-include $(OUT)/design.d
