select code, quality, min(message) as message, count(*) as rows from program_cautions group by all
