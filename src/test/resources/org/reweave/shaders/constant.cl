kernel void give(global int *result) {
  if (get_global_id(0) == 0) result[0] = VALUE;
}
