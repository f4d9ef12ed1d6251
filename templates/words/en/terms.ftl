# Units that are not printed as a header spells them. In English a sheet, column or choice needs no word.

unit-deg = °
unit-degc = °C
unit-knm = kN·m
