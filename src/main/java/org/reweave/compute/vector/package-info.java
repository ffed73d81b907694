/**
 * Runs the kernels on the Vector API.
 *
 * <p>{@link VectorKernels} is their table. The launcher tells the JIT never to inline the methods of the classes named
 * {@code Vector…}, so that each loop is compiled alone; helpers that pass vectors belong in {@link Lanes}.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.compute.vector;

import org.jspecify.annotations.NullMarked;
