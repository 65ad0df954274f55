select *, 1 - return_rate - relative_return * (1 - clipped_rate) as rate_imbalance from double_index_broods
