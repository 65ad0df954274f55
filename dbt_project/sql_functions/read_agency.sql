-- An agency's code as RMIS writes it today. Older downloads have the former ones.
create macro read_agency(text) as
case upper(text)
    when 'FWS' then 'USFWS'
    when 'NIFC' then 'NWIFC'
    when 'CRFC' then 'CRITFC'
    when 'CDFG' then 'CDFW'
    else upper(text)
end;
