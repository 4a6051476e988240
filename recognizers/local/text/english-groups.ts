// Model-written, from general knowledge of what people ask of bots. One group a line; a word may be in several.

/** Words that can stand in for each other. */
export const SYNONYMS = `add append insert include put attach
create make new add start begin schedule setup generate build establish
delete remove erase clear cancel discard drop wipe rid trash scrap eliminate purge forget
cancel stop quit abort end terminate halt discontinue nevermind exit close
change modify edit update alter adjust switch amend revise replace reset swap rename
show display list view see read present
find search look locate seek lookup browse discover
check verify confirm review inspect validate
send transfer forward wire share submit deliver dispatch
buy purchase order shop acquire
book reserve reservation booking arrange schedule
pay payment paid settle repay
call phone dial ring
say speak talk spoke chat said
repeat again replay restate
explain clarify elaborate describe rephrase define
define definition meaning mean
help assist assistance support aid guide
start begin launch run activate enable open initiate power
off disable deactivate shut kill
pause hold wait suspend freeze
resume continue proceed unpause
next skip forward following
previous back last prior earlier before
increase raise up higher boost louder brighter brighten more maximum max
decrease reduce lower down less dim softer quieter darker darken minimum low soften
mute silence silent quiet shush hush
block lock freeze frozen restrict suspend
unblock unlock unfreeze restore recover reactivate
save store keep record bookmark remember
remind reminder notify notification alert remember
recommend suggest recommendation suggestion advice advise idea
convert conversion exchange equal equivalent
compare comparison difference differ versus vs
fix repair service mend maintenance troubleshoot
return refund reimburse reimbursement
receive arrive got gotten come came
move reschedule postpone delay shift
finish complete done accomplish
register enroll subscribe signup join apply application
track status progress trace
use utilize accept allow support
like love enjoy favorite favourite prefer fond
hate dislike awful terrible horrible worst annoying stupid useless suck bad boring
good great excellent awesome amazing wonderful nice perfect fantastic brilliant cool best
yes yeah yep yup sure ok okay correct right absolutely definitely certainly affirmative agree indeed true exactly
no nope nah negative wrong incorrect false
not t never cannot unable dont cant didnt doesnt isnt wont without
maybe perhaps possibly unsure uncertain probably either whatever
hello hi hey greetings howdy hiya yo hola
bye goodbye farewell later goodnight adios cya
thank thanks thx appreciate grateful thankful cheers
sorry apologize apologise apology pardon excuse
problem issue trouble error fault broken fail failure bug damaged defective wrong mistake
decline reject deny denied refuse fail
lost lose missing misplace stolen steal stole theft gone
fraud fraudulent scam suspicious unauthorized unauthorised hack compromise
pending waiting delayed late processing outstanding
fast quick faster rapid urgent asap immediately soon speed
slow slowly slower
big large huge giant
small little tiny mini
cheap inexpensive affordable budget
price cost fee charge rate expensive pricing fare
discount offer deal coupon promo promotion sale voucher
near nearby nearest close closest local around area
latest recent current newest upcoming
all every everything entire whole
twice double duplicate multiple
limit maximum cap restriction
information info detail feature specification
many much amount number quantity total count
why reason cause
where location place address
person human agent representative operator someone somebody staff
hot warm heat warmer
cold cool chilly freezing
happy glad excited pleased
sad unhappy depressed upset angry lonely`;

/** Words that belong to one subject, or are of one kind. */
export const SUBJECTS = `weather forecast rain rainy snow sunny sun cloudy cloud wind windy storm temperature humid humidity fog hot cold warm umbrella degree celsius fahrenheit raincoat outside
monday tuesday wednesday thursday friday saturday sunday weekend weekday
january february march april may june july august september october november december
today tomorrow yesterday tonight
morning afternoon evening night noon midnight pm clock
second minute hour
day week month year daily weekly monthly annual
one two three four five six seven eight nine ten eleven twelve fifteen twenty thirty forty fifty sixty hundred thousand million
first second third fourth fifth sixth seventh eighth ninth tenth
time clock timezone zone gmt utc est pst eastern pacific central
alarm wake snooze timer countdown
calendar meeting appointment event schedule agenda conference plan
christmas easter halloween thanksgiving holiday birthday anniversary wedding party
task todo chore item list checklist note
email mail inbox message text sms reply compose respond
contact phone mobile number address
twitter tweet facebook instagram post social follower media
news headline article newspaper bbc cnn breaking politics election
music song track album playlist artist band singer tune sing listen spotify shuffle
rock pop jazz rap classical blues metal hop reggae country techno disco folk
radio station fm channel tune
podcast episode audiobook chapter
book novel author story audiobook
movie film cinema theater theatre tv television netflix actor watch comedy horror
game chess poker puzzle trivia solitaire
sport football soccer basketball baseball tennis cricket hockey golf team match score
joke funny laugh humor humour pun riddle hilarious
volume sound speaker loud audio
light lamp bulb lighting brightness bright
red blue green yellow orange purple pink white black brown grey gray color colour
kitchen bedroom bathroom room garage hall hallway porch basement office house home
plug socket outlet thermostat fan heater device appliance
clean vacuum hoover mop sweep dirty dust wash laundry cleaner
coffee espresso latte cappuccino tea brew
drink water juice soda beer wine coke milk
food meal dinner lunch breakfast eat dish snack hungry
cook recipe bake fry boil grill roast oven ingredient prepare
pizza burger sushi pasta sandwich taco salad soup noodle curry fries steak cake cookie pie
chicken beef pork fish egg cheese butter bread rice flour sugar salt bacon turkey
apple banana orange tomato potato onion carrot lemon fruit vegetable
calorie nutrition protein fat healthy diet vitamin carb
restaurant cafe diner bar pub takeaway takeout menu table
delivery deliver shipping ship shipment package parcel courier
store shop mall market supermarket showroom outlet branch grocery
warranty guarantee insurance coverage policy claim
shirt shoe dress jacket coat pants jeans clothes hat sweater wear
size dimension length width height measurement
inch foot feet meter metre mile kilometer km cm yard
pound ounce gram kilogram kg cup teaspoon tablespoon liter litre gallon
plus minus times divide multiply sum subtract root square percent calculate math equation
money cash fund balance saving
dollar euro pound yen rupee peso usd eur gbp currency
bank account checking saving deposit withdraw withdrawal atm
card visa mastercard amex debit credit
bill invoice statement receipt transaction
loan mortgage interest apr installment instalment emi finance debt
stock share invest investment market nasdaq dow portfolio
salary paycheck income wage earn payroll tax
job work office boss manager employee colleague company business
vacation holiday leave pto
password pin passcode login code username
identity id passport license licence document verification
computer laptop pc tablet iphone android app software printer
internet wifi network bluetooth connection connect sync pair online
flight fly plane airline airport luggage baggage boarding
hotel motel room accommodation stay hostel
travel trip journey abroad visit tour overseas
train rail railway subway metro bus ticket station
taxi cab uber lyft ride
car vehicle truck engine tire tyre oil drive
gas fuel petrol diesel tank mpg
traffic road highway route congestion jam commute street
direction navigate route map way distance far gps
london paris york tokyo chicago boston seattle berlin rome madrid sydney delhi miami dallas angeles francisco vegas houston denver atlanta toronto dublin moscow beijing
america usa us uk england france germany spain italy china japan india canada mexico australia russia brazil europe africa asia country
california texas florida ohio washington arizona colorado georgia virginia michigan
english spanish french german italian chinese japanese russian portuguese language translate
mom mother dad father sister brother wife husband son daughter friend family parent grandma mum kid child
john mary james david michael sarah tom bob mike jane joe peter paul susan lisa steve anna emma alex sam
doctor dentist hospital medicine medical health sick pain ache pill pharmacy vaccine
gym exercise workout yoga fitness
dog cat pet animal bird puppy
school class homework exam teacher student college university
mountain river ocean sea lake earth planet moon world
old age born birthday`;
