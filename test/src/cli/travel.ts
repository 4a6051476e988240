export const travel = `
# Book
- book a flight to {@city=Paris}
- book a flight to {@city=Rome} tomorrow
- i need a flight to {@city=Oslo}
- please book me a plane to {@city=Lima}
- get me 2 seats on a flight to {@city=Cairo}
- fly me to {@city=Tokyo}

# Weather
- what is the weather in {@city=Paris}
- will it rain today
- how is the weather
- weather forecast for {@city=Lima}
- is it going to rain in {@city=Oslo}
- tell me the weather forecast

@ ml city
@ prebuilt datetimeV2
@ list cabin =
    - Business:
        - biz
`;
