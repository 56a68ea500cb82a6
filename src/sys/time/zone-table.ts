// Written by scripts/generate-zones.mjs from release 2025b of the IANA time zone database.

/** A line is `region|standard minutes east of UTC, then abbreviations|cities`; some zones have no abbreviation. */
export const zoneRows = `Asia/||Aden Almaty Amman Anadyr Aqtau Aqtobe Ashgabat Atyrau Baghdad Bahrain Baku Bangkok Barnaul Bishkek Brunei Chita Colombo Damascus Dhaka Dili Dubai Dushanbe Ho_Chi_Minh Hovd Irkutsk Kabul Kamchatka Kathmandu Khandyga Krasnoyarsk Kuala_Lumpur Kuching Kuwait Magadan Muscat Novokuznetsk Novosibirsk Omsk Oral Phnom_Penh Qatar Qostanay Qyzylorda Riyadh Sakhalin Samarkand Singapore Srednekolymsk Tashkent Tbilisi Tehran Thimphu Tomsk Ulaanbaatar Urumqi Ust-Nera Vientiane Vladivostok Yakutsk Yangon Yekaterinburg Yerevan
America/||Araguaina Asuncion Bahia Belem Boa_Vista Bogota Campo_Grande Caracas Cayenne Coyhaique Cuiaba Eirunepe Fortaleza Guayaquil Guyana La_Paz Lima Maceio Manaus Miquelon Montevideo Noronha Nuuk Paramaribo Porto_Velho Punta_Arenas Recife Rio_Branco Santarem Santiago Sao_Paulo Scoresbysund
Pacific/||Apia Bougainville Chatham Chuuk Easter Efate Fakaofo Fiji Funafuti Galapagos Gambier Guadalcanal Kanton Kiritimati Kosrae Kwajalein Majuro Marquesas Nauru Niue Norfolk Noumea Palau Pitcairn Pohnpei Port_Moresby Rarotonga Tahiti Tarawa Tongatapu Wake Wallis
Europe/|60 CET CEST|Amsterdam Andorra Belgrade Berlin Bratislava Brussels Budapest Busingen Copenhagen Gibraltar Ljubljana Luxembourg Madrid Malta Monaco Oslo Paris Podgorica Prague Rome San_Marino Sarajevo Skopje Stockholm Tirane Vaduz Vatican Vienna Warsaw Zagreb Zurich
America/|-240 AST|Anguilla Antigua Aruba Barbados Blanc-Sablon Curacao Dominica Grenada Guadeloupe Kralendijk Lower_Princes Marigot Martinique Montserrat Port_of_Spain Puerto_Rico Santo_Domingo St_Barthelemy St_Kitts St_Lucia St_Thomas St_Vincent Tortola
Africa/|0 GMT|Abidjan Accra Bamako Banjul Bissau Conakry Dakar Freetown Lome Monrovia Nouakchott Ouagadougou Sao_Tome
America/|-360 CST|Bahia_Banderas Belize Chihuahua Costa_Rica El_Salvador Guatemala Managua Merida Mexico_City Monterrey Regina Swift_Current Tegucigalpa
America/Argentina/||Buenos_Aires Catamarca Cordoba Jujuy La_Rioja Mendoza Rio_Gallegos Salta San_Juan San_Luis Tucuman Ushuaia
Africa/|60 WAT|Bangui Brazzaville Douala Kinshasa Lagos Libreville Luanda Malabo Ndjamena Niamey Porto-Novo
Africa/|120 CAT|Blantyre Bujumbura Gaborone Harare Juba Khartoum Kigali Lubumbashi Lusaka Maputo Windhoek
Europe/|120 EET EEST|Athens Bucharest Chisinau Helsinki Kyiv Mariehamn Riga Sofia Tallinn Vilnius
Antarctica/||Casey Davis DumontDUrville Mawson Palmer Rothera Syowa Troll Vostok
America/|-420 MST|Creston Dawson Dawson_Creek Fort_Nelson Hermosillo Mazatlan Phoenix Whitehorse
Indian/||Chagos Christmas Cocos Kerguelen Mahe Maldives Mauritius Reunion
Africa/|180 EAT|Addis_Ababa Asmara Dar_es_Salaam Djibouti Kampala Mogadishu Nairobi
America/|-360 CST CDT|Chicago Matamoros Menominee Ojinaga Rankin_Inlet Resolute Winnipeg
America/|-300 EST EDT|Detroit Grand_Turk Iqaluit Nassau New_York Port-au-Prince Toronto
America/|-540 AKST AKDT|Anchorage Juneau Metlakatla Nome Sitka Yakutat
America/|-420 MST MDT|Boise Cambridge_Bay Ciudad_Juarez Denver Edmonton Inuvik
America/Indiana/|-300 EST EDT|Indianapolis Marengo Petersburg Vevay Vincennes Winamac
Europe/||Astrakhan Istanbul Minsk Samara Saratov Ulyanovsk
America/|-300 EST|Atikokan Cancun Cayman Jamaica Panama
America/|-240 AST ADT|Glace_Bay Goose_Bay Halifax Moncton Thule
Asia/|120 EET EEST|Beirut Famagusta Gaza Hebron Nicosia
Atlantic/||Azores Cape_Verde South_Georgia Stanley
Europe/|0 GMT BST|Guernsey Isle_of_Man Jersey London
Europe/|180 MSK|Kirov Moscow Simferopol Volgograd
Africa/|120 SAST|Johannesburg Maseru Mbabane
America/|-480 PST PDT|Los_Angeles Tijuana Vancouver
America/North_Dakota/|-360 CST CDT|Beulah Center New_Salem
Asia/|480 CST|Macau Shanghai Taipei
Atlantic/|0 WET WEST|Canary Faroe Madeira
Australia/|600 AEST AEDT|Hobart Melbourne Sydney
Indian/|180 EAT|Antananarivo Comoro Mayotte
Africa/|60 CET|Algiers Tunis
Africa/||Casablanca El_Aaiun
America/Indiana/|-360 CST CDT|Knox Tell_City
America/Kentucky/|-300 EST EDT|Louisville Monticello
Asia/|420 WIB|Jakarta Pontianak
Asia/|540 KST|Pyongyang Seoul
Atlantic/|0 GMT|Reykjavik St_Helena
Australia/|570 ACST ACDT|Adelaide Broken_Hill
Australia/|600 AEST|Brisbane Lindeman
Australia/||Eucla Lord_Howe
Pacific/|600 ChST|Guam Saipan
Pacific/|-660 SST|Midway Pago_Pago
Africa/|120 EET EEST|Cairo
Africa/|60 CET CEST|Ceuta
Africa/|120 EET|Tripoli
America/|-600 HST HDT|Adak
America/|0 GMT|Danmarkshavn
America/|-300 CST CDT|Havana
America/|-210 NST NDT|St_Johns
Antarctica/|600 AEST AEDT|Macquarie
Antarctica/|720 NZST NZDT|McMurdo
Arctic/|60 CET CEST|Longyearbyen
Asia/|480 HKT|Hong_Kong
Asia/|540 WIT|Jayapura
Asia/|120 IST IDT|Jerusalem
Asia/|300 PKT|Karachi
Asia/|330 IST|Kolkata
Asia/|480 WITA|Makassar
Asia/|480 PST|Manila
Asia/|540 JST|Tokyo
Atlantic/|-240 AST ADT|Bermuda
Australia/|570 ACST|Darwin
Australia/|480 AWST|Perth
|60 CET CEST|CET
|-360 CST CDT|CST6CDT
|120 EET EEST|EET
|-300 EST|EST
|-300 EST EDT|EST5EDT
Etc/|0 GMT|GMT
Etc/|0 UTC|UTC
Europe/|0 GMT IST|Dublin
Europe/|120 EET|Kaliningrad
Europe/|0 WET WEST|Lisbon
|-600 HST|HST
|60 MET MEST|MET
|-420 MST|MST
|-420 MST MDT|MST7MDT
|-480 PST PDT|PST8PDT
Pacific/|720 NZST NZDT|Auckland
Pacific/|-600 HST|Honolulu
|0 WET WEST|WET`

/** A line is a city, then the other full names that lead to it. */
export const aliasRows = `Abidjan Iceland
Adak US/Aleutian America/Atka
Adelaide Australia/South
Anchorage US/Alaska
Ashgabat Asia/Ashkhabad
Asmara Africa/Asmera
Atikokan America/Coral_Harbour
Auckland NZ
Bamako Africa/Timbuktu
Brisbane Australia/Queensland
Broken_Hill Australia/Yancowinna
Buenos_Aires America/Buenos_Aires
Cairo Egypt
Catamarca America/Catamarca America/Argentina/ComodRivadavia
Chatham NZ-CHAT
Chicago US/Central
Chisinau Europe/Tiraspol
Chuuk Pacific/Truk Pacific/Yap
Cordoba America/Cordoba America/Rosario
Darwin Australia/North
Denver Navajo US/Mountain America/Shiprock
Detroit US/Michigan
Dhaka Asia/Dacca
Dublin Eire
Easter Chile/EasterIsland
Edmonton Canada/Mountain America/Yellowknife
Faroe Atlantic/Faeroe
GMT GMT Etc/GMT+0 Etc/GMT-0 Etc/GMT0 Etc/Greenwich GMT+0 GMT-0 GMT0 Greenwich
Halifax Canada/Atlantic
Havana Cuba
Ho_Chi_Minh Asia/Saigon
Hobart Australia/Tasmania Australia/Currie
Hong_Kong Hongkong
Honolulu US/Hawaii Pacific/Johnston
Indianapolis US/East-Indiana America/Indianapolis America/Fort_Wayne
Iqaluit America/Pangnirtung
Istanbul Turkey Asia/Istanbul
Jamaica Jamaica
Jerusalem Israel Asia/Tel_Aviv
Jujuy America/Jujuy
Kanton Pacific/Enderbury
Kathmandu Asia/Katmandu
Knox US/Indiana-Starke America/Knox_IN
Kolkata Asia/Calcutta
Kwajalein Kwajalein
Kyiv Europe/Uzhgorod Europe/Zaporozhye Europe/Kiev
Lisbon Portugal
London GB GB-Eire Europe/Belfast
Longyearbyen Atlantic/Jan_Mayen
Lord_Howe Australia/LHI
Los_Angeles US/Pacific
Louisville America/Louisville
Macau Asia/Macao
Makassar Asia/Ujung_Pandang
Manaus Brazil/West
Mazatlan Mexico/BajaSur
McMurdo Antarctica/South_Pole
Melbourne Australia/Victoria
Mendoza America/Mendoza
Mexico_City Mexico/General
Moscow W-SU
New_York US/Eastern
Nicosia Europe/Nicosia
Noronha Brazil/DeNoronha
Nuuk America/Godthab
Pago_Pago US/Samoa Pacific/Samoa
Perth Australia/West
Phoenix US/Arizona
Pohnpei Pacific/Ponape
Puerto_Rico America/Virgin
Regina Canada/Saskatchewan
Rio_Branco Brazil/Acre America/Porto_Acre
Santiago Chile/Continental
Sao_Paulo Brazil/East
Seoul ROK
Shanghai PRC Asia/Chongqing Asia/Harbin Asia/Chungking
Singapore Singapore
St_Johns Canada/Newfoundland
Sydney Australia/ACT Australia/NSW Australia/Canberra
Taipei ROC
Tehran Iran
Thimphu Asia/Thimbu
Tijuana Mexico/BajaNorte America/Ensenada America/Santa_Isabel
Tokyo Japan
Toronto Canada/Eastern America/Montreal America/Nipigon America/Thunder_Bay
Tripoli Libya
UTC Etc/UCT Etc/Universal Etc/Zulu UCT UTC Universal Zulu
Ulaanbaatar Asia/Choibalsan Asia/Ulan_Bator
Urumqi Asia/Kashgar
Vancouver Canada/Pacific
Warsaw Poland
Whitehorse Canada/Yukon
Winnipeg Canada/Central America/Rainy_River
Yangon Asia/Rangoon`
