using NoiseValidation.Formats;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Tests.Inputs;

internal sealed record Sample(IInputKind Kind, string Text);

/// <summary>A small made-up file in each layout.</summary>
internal static class Samples
{
    public static InputOptions Options { get; } =
        new()
        {
            Altitude = AltitudeDatum.Pressure,
            AltitudeUnit = AltitudeUnit.Feet,
            TimeZone = "UTC",
            Date = new(2025, 6, 13),
        };

    public static Dictionary<string, Sample> Plain { get; } =
        new()
        {
            ["runways"] = new(
                InputKinds.Runways,
                "runway,lat,lon,end_lat,end_lon,elevation_m\n"
                    + "09,52.01,5.01,52.01,5.05,-3.5\n"
                    + "27,52.01,5.05,52.01,5.01,-3.5\n"
            ),
            ["stations"] = new(InputKinds.Stations, "station,lat,lon,height_m\nZoë,52.01,5.11,10.5\nB,52.02,5.12,6\n"),
            ["flights"] = new(
                InputKinds.Flights,
                "flight,type,procedure,destination_km\nAAA1,B738,05,500.5\nBBB2,A320,10,80\n"
            ),
            ["tracks"] = new(
                InputKinds.Tracks,
                "flight,time,lat,lon,altitude_m\n"
                    + "AAA1,2025-06-13T12:00:01Z,52.01,5.01,100.5\n"
                    + "AAA1,2025-06-13T12:00:05Z,52.01,5.02,130\n"
            ),
            ["levels"] = new(
                InputKinds.Levels,
                "station,time,laeq_db\nZoë,2025-06-13T12:00:01Z,55.5\nZoë,2025-06-13T12:00:02Z,56\n"
            ),
            ["events"] = new(
                InputKinds.Events,
                "station,time,sel_db,lamax_db\nZoë,2025-06-13T12:00:01Z,85.5,75.1\nB,2025-06-13T12:03:02Z,86,76\n"
            ),
            ["audio"] = new(
                InputKinds.Audio,
                "file,station,start\na.mp3,Zoë,2025-06-13T12:00:01Z\nb.mp3,B,2025-06-13T12:03:02Z\n"
            ),
            ["weather"] = new(
                InputKinds.Weather,
                "time,temperature_c,humidity_pct,pressure_hpa,wind_mps,wind_from_deg,rain_mm\n"
                    + "2025-06-13T12:00:00Z,15.5,70,1013.2,3.5,240,0\n"
                    + "2025-06-13T13:00:00Z,16,68,1013,4,250,0.2\n"
            ),
            ["layers"] = new(
                InputKinds.Layers,
                "height_m,temperature_c,wind_mps,wind_from_deg\n0,15.5,2,240\n500,12,9.5,260\n"
            ),
        };

    public static Dictionary<string, Sample> Others { get; } =
        new()
        {
            ["lvnl"] = new(
                InputKinds.Tracks,
                "FLIGHT_ID,CALLSIGN,ICAO_ACTYPE,ADEP,DEST,ALT,actual_time,lat,lon\n"
                    + "71,ZZA1,B738,EHAM,EGLL,1000,2025-06-13 12:00:01,52.3,4.7\n"
            ),
            ["fr24"] = new(
                InputKinds.Tracks,
                "Timestamp,UTC,Callsign,Position,Altitude\n1748865600,x,ZZA1,\"53.6,4.2\",1250\n"
            ),
            ["fr24-feed"] = new(
                InputKinds.Tracks,
                "snapshot_id,altitude,latitude,longitude\n1748865600,1250,52.3,4.7\n"
            ),
            ["opensky"] = new(
                InputKinds.Tracks,
                "time,icao24,lat,lon,callsign,onground,baroaltitude,lastposupdate\n"
                    + "1748865601,abc123,52.3,4.7,ZZA1,False,400,1748865600.2\n"
            ),
            ["records"] = new(
                InputKinds.Tracks,
                "[{\"timestamp\":1748865600000,\"icao24\":\"abc123\",\"latitude\":52.3,\"longitude\":4.7,"
                    + "\"altitude\":900,\"callsign\":\"ZZA1\"}]"
            ),
            ["columns"] = new(
                InputKinds.Tracks,
                "{\"timestamp\":{\"0\":1748865600000},\"icao24\":{\"0\":\"abc123\"},"
                    + "\"latitude\":{\"0\":52.3},\"longitude\":{\"0\":4.7},"
                    + "\"altitude\":{\"0\":900}}"
            ),
            ["readsb"] = new(
                InputKinds.Tracks,
                "{\"icao\":\"abc123\",\"t\":\"B738\",\"timestamp\":1748865600,\"trace\":[[0,52.3,4.7,"
                    + "\"ground\",1,2,0,0,{\"flight\":\"ZZA1 \"}],[9.5,52.3,4.8,900,1,2,2,0,"
                    + "null]]}"
            ),
            ["nti"] = new(
                InputKinds.Levels,
                "XL2\n\n\tDate\tTime\tTimer\tLAeq_dt\n\t[Y]\t[h]\t[h]\t[dB]\n"
                    + "\t2025-06-13\t12:00:01\t00:00:01\t55.5\n\n# End\n"
            ),
            ["larson-davis"] = new(
                InputKinds.Levels,
                "Record Type,Date/Time,LAeq,Overload\nStart,2025-06-13  12:00:01,55.5,\nStop,2025-06-13  12:00:02,,\n"
            ),
            ["wide"] = new(InputKinds.Levels, "time,A,B\n2025-06-13T12:00:01Z,55.5,60\n2025-06-13T12:00:02Z,,61\n"),
            ["metar"] = new(
                InputKinds.Weather,
                "station,valid,tmpf,relh,metar\n"
                    + "ZZZ,2025-06-13 12:25,59,M,ZZZZ 131225Z 24010G20KT 9999 -SHRA 15/M02 Q1009 TEMPO 30030KT\n"
            ),
            ["knmi"] = new(
                InputKinds.Weather,
                "# STN,YYYYMMDD,HH,DD,FH,T,RH,P,U\n999,20250602,13,240,30,172,-1,10145,68\n"
            ),
            ["wyoming"] = new(
                InputKinds.Layers,
                "time,geopotential height_m,temperature_C,wind direction_degree,wind speed_m/s\n"
                    + "2025-06-13 12:00:00,10,15,240,3\n"
                    + "2025-06-13 12:00:00,300,13,250,8\n"
            ),
        };

    /// <summary>A block of category 062 with one record.</summary>
    public static byte[] Asterix { get; } =
        Convert.FromHexString(
            "3e0024" // the category and the block's length
                + "992d0a" // which items follow
                + "0102" // 010: the system
                + "546000" // 070: 12:00
                + "0094c3b0000d5e6f" // 105: the position
                + "0069a071820820" // 245: ZZA1
                + "0007" // 040: the track's number
                + "00" // 080: its status
                + "0028" // 135: 1,000 ft
                + "0842373338" // 390: only the type, B738
        );

    /// <summary>The same at another second of the day.</summary>
    public static byte[] AsterixAt(int second)
    {
        const int timeOffset = 8;
        int ticks = 128 * second;
        byte[] block = [.. Asterix];
        byte[] time = [(byte)(ticks >> 16), (byte)(ticks >> 8), (byte)ticks];
        time.CopyTo(block, timeOffset);
        return block;
    }

    /// <summary>The block in a UDP packet, captured on raw IP in a pcapng file at noon on 2 June 2025.</summary>
    public static byte[] Capture()
    {
        const int rawIp = 101;
        const int udpProtocol = 17;
        byte[] ipHeader = [0x45, .. new byte[8], udpProtocol, .. new byte[10]];
        byte[] udpHeader = [0, 0, 0, 0, 0, (byte)(8 + Asterix.Length), 0, 0];
        byte[] padding = new byte[-Asterix.Length & 3];
        byte[] packet = [.. ipHeader, .. udpHeader, .. Asterix, .. padding];
        long microseconds = (long)Campaign.Noon * 1_000_000;

        byte[] section = Block(type: 0x0a0d0d0a, Words(0x1a2b3c4d, 1, -1, -1));
        byte[] link = Block(type: 1, Words(rawIp, 65_535));
        byte[] stampAndSizes = Words(0, microseconds >> 32, microseconds, packet.Length, packet.Length);
        return [.. section, .. link, .. Block(type: 6, [.. stampAndSizes, .. packet])];
    }

    /// <summary>A pcapng block has its whole length both before and after its body.</summary>
    private static byte[] Block(long type, byte[] body)
    {
        int length = body.Length + 12;
        return [.. Words(type, length), .. body, .. Words(length)];
    }

    private static byte[] Words(params long[] words) =>
        [.. words.SelectMany(word => BitConverter.GetBytes((uint)word))];
}
