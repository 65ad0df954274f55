select *, coalesce(status, reason) as has_answer from stock_status
