// Wrong in three ways, to show that the simulator notices each.
kernel void faulty(global int *two) {
  int item = get_global_id(0);
  two[0] = item;
  if (item == 1) two[2] = 0;
  if (item == 2 && two[1] > 0) two[0] = 0;
}
