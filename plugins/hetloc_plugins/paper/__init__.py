"""The claims of Serafino and Ventre (2016), each beside the computation that checks it."""
