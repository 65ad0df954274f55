-- Most rows of a coastwide download belong to no stock, and only the ledger needs those.
select * from {{ ref('int_recoveries__expanded') }}
where stock is not null or unreadable_values is not null
