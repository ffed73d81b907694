/**
 * The command line, over the public API. {@code Main} expands argument files and presets, and picocli fills in a
 * command. Each {@code JobCommand} applies its groups of options to one job, or to a {@code Batch} of them. {@code
 * Progress} and {@code Failures} say how it went. Internal.
 */
@NullMarked
package org.reweave.cli;

import org.jspecify.annotations.NullMarked;
