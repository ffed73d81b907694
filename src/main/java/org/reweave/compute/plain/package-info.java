/**
 * Defines the kernels in ordinary Java, as their papers write them. Every faster version is tested against these.
 *
 * <p>{@link PlainKernels} is their table. Vector versions override their inner loops.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.compute.plain;

import org.jspecify.annotations.NullMarked;
