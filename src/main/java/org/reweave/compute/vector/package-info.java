/**
 * Internal. Kernels on the Vector API. The launcher tells the JIT never to inline the methods of the classes named
 * {@code Vector…}, so that each loop is compiled alone; helpers that pass vectors belong in {@link Lanes} or {@link
 * Rows}.
 */
@NullMarked
package org.reweave.compute.vector;

import org.jspecify.annotations.NullMarked;
