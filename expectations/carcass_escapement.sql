select *, ((escapement is null) = (reason is null))::integer as lacks_estimate_and_reason,
  least(escapement, escapement_lower) - carcasses as fish_not_handled
from carcass_escapement
