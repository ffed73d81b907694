/**
 * Starts, stops and paces background threads. {@code Background} carries a thread's failure to whoever waits for it,
 * and long loops poll {@code Cancellation}. Internal.
 */
@NullMarked
package org.reweave.concurrent;

import org.jspecify.annotations.NullMarked;
