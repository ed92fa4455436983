using MathNet.Numerics.Distributions;
using NoiseValidation.Formats.Nrm;
using NoiseValidation.Models.Nrm;

namespace NoiseValidation.Simulation;

/// <summary>
/// Writes a simulated campaign as the files that a user would have, with the pipeline file that runs it.
/// </summary>
internal sealed class CampaignWriter(CampaignOptions options, string folder)
{
    /// <summary>Midnight at the start of 2 June 2025, in Dutch summer time.</summary>
    private const double FirstMidnight = 1_748_815_200;

    private readonly SimulatedAirport airport = new(options);
    private readonly NrmTables tables = NrmTableFiles.None.Load();
    private readonly string data = Path.Combine(folder, "simulated");

    public string PipelinePath => Path.Combine(folder, "pipeline.toml");

    public void Write(Action<int> onDay)
    {
        string pipeline = Template("demo.toml");
        RefuseOthersWork(firstLine: pipeline.Split('\n')[0]);
        if (Directory.Exists(data))
        {
            Directory.Delete(data, recursive: true);
        }

        Directory.CreateDirectory(data);
        File.WriteAllText(PipelinePath, pipeline);
        File.WriteAllText(Path.Combine(folder, "listed.toml"), Template("listed.toml"));
        WriteAirport();
        for (int day = 0; day < options.Days; day++)
        {
            WriteDay(day);
            onDay(day + 1);
        }
    }

    private static string Template(string name)
    {
        using var text = new StreamReader(
            typeof(CampaignWriter).Assembly.GetManifestResourceStream(name) ?? Stream.Null
        );
        return text.ReadToEnd();
    }

    /// <summary>The demo knows a folder as its own by the first line of the pipeline file.</summary>
    private void RefuseOthersWork(string firstLine)
    {
        bool hasPipeline = File.Exists(PipelinePath);
        bool isOurs = hasPipeline && File.ReadLines(PipelinePath).FirstOrDefault() == firstLine;
        bool isInUse =
            hasPipeline
            || Directory.Exists(data)
            || File.Exists(Path.Combine(folder, "noiseval.db"))
            || File.Exists(Path.Combine(folder, "listed.toml"));
        if (isInUse && !isOurs)
        {
            throw new InputException(
                new SourceLine(folder, 0),
                "it has a pipeline or results that are not the demo's",
                "Choose another --out."
            );
        }
    }

    private void Save(string name, string header, IEnumerable<string> rows)
    {
        string path = Path.Combine(data, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path) ?? data);
        File.WriteAllLines(path, rows.Prepend(header));
    }

    private string Place(Point3 point)
    {
        var (lat, lon) = airport.Plane.ToGeo(point);
        return $"{lat:F6},{lon:F6}";
    }

    private void WriteAirport()
    {
        Save(
            "runways.csv",
            "runway,lat,lon,end_lat,end_lon,elevation_m",
            airport.Corridors.Select(corridor => $"{corridor.Runway},{Place(corridor.Origin)},{Place(corridor.End)},0")
        );
        Save(
            "stations.csv",
            "station,lat,lon,height_m",
            airport.Stations.Select(station => $"{station.Name},{Place(station.Microphone)},{station.Microphone.Z}")
        );
        Save(
            "anp-types.csv",
            "type,anp,departure_db,arrival_db",
            SimulatedType.Fleet.Select(type =>
                $"{type.Code},{FictionalAircraft.Id},{(type.Code == "E190" ? "-3,-2" : ",")}"
            )
        );
        FictionalAircraft.WriteTo(Path.Combine(data, "anp"));
        Save(
            "true-types.csv",
            "type,model_minus_measured_db",
            SimulatedType.Fleet.Select(type => $"{type.Code},{type.OffsetDb}")
        );
    }

    private void WriteDay(int day)
    {
        double start = FirstMidnight + (double)day * SimulatedMonitor.DayS;
        string date = UnixTime.ToIso(start + SimulatedMonitor.DayS / 2)[..10];
        var weather = SimulatedWeather.ForDay(start, options.RandomFor("weather", day));
        var flights = Schedule(start, options.RandomFor("flights", day));
        var radar = options.RandomFor("radar", day);
        Save(
            $"{date}/weather.csv",
            "time,temperature_c,humidity_pct,pressure_hpa,wind_mps,wind_from_deg,rain_mm",
            weather.Select(hour =>
                $"{UnixTime.ToIso(hour.Period.Start)},{hour.TemperatureC},{hour.HumidityPct},{hour.PressureHpa},"
                + $"{hour.WindMps},{hour.WindFromDeg},{hour.RainMm}"
            )
        );
        Save(
            $"{date}/flights.csv",
            "flight,date,type,procedure,destination_km",
            flights.Select(flight =>
                $"{flight.Label},{date},{flight.Type.Code},{(flight.Corridor.Departure ? "05,600" : "10,")}"
            )
        );
        Save(
            $"{date}/tracks.csv",
            "flight,time,lat,lon,altitude_ft",
            flights.SelectMany(flight => Fixes(flight, time => weather[(int)(time - start) / 3600], radar))
        );

        string[] stamps =
        [
            .. Enumerable.Range(0, SimulatedMonitor.DayS).Select(second => UnixTime.ToIso(start + second)),
        ];
        var passes = SideBySide.Select(airport.Stations, Listen).SelectMany(heard => heard).ToList();
        var withClips = WriteClips(date, passes, day);
        var recorded = withClips.Concat(flights).Distinct().Take(SimulatedFlightRecorder.FlightsPerDay);
        Save(
            $"{date}/recorder.csv",
            SimulatedFlightRecorder.Header,
            recorded.SelectMany(flight =>
                SimulatedFlightRecorder.Rows(flight, options.RandomFor("recorder", day, flight.Label))
            )
        );
        Save($"{date}/events.csv", SimulatedVendor.Header, SimulatedVendor.Rows(passes));
        Save($"{date}/true-passes.csv", "flight,station,time,n1_pct,aircraft_sel_db", passes.Select(TruthRow));

        List<SimulatedPass> Listen(SimulatedStation station)
        {
            var random = options.RandomFor("levels", day, station.Name);
            var (levels, heard) = SimulatedMonitor.Listen(station, start, flights, tables.Noise["469"], random);
            var rows = levels.Select((level, second) => LevelRow(station, stamps[second], level));
            Save($"{date}/levels/{station.Name}.csv", "station,time,laeq_db", rows);
            return heard;
        }
    }

    /// <summary>Writes a level to a tenth of a decibel, by whole numbers, which are faster to format.</summary>
    private static string LevelRow(SimulatedStation station, string stamp, double levelDb) =>
        $"{station.Name},{stamp},{(int)(levelDb + 0.05)}.{(int)(levelDb * 10 + 0.5) % 10}";

    private static string TruthRow(SimulatedPass pass)
    {
        double selDb = pass.History.Around(pass.LoudestTime, 10).SelDb + pass.GainDb;
        string time = UnixTime.ToIso(pass.LoudestTime);
        return $"{pass.Flight.Label},{pass.Station.Name},{time},{pass.Flight.N1Pct:F2},{selDb:F2}";
    }

    /// <returns>The flights that are in them.</returns>
    private List<SimulatedFlight> WriteClips(string date, List<SimulatedPass> passes, int day)
    {
        var recorder = new SimulatedRecorder(options, day);
        var choice = options.RandomFor("clips", day);
        var recorded = passes.OrderBy(_ => choice.Next()).Take(options.ClipsPerDay).ToList();
        string audio = Path.Combine(data, date, "audio");
        Directory.CreateDirectory(audio);
        Save($"{date}/audio/index.csv", "file,station,start", SideBySide.Select(recorded, WriteClip));
        return recorded.ConvertAll(pass => pass.Flight);

        string WriteClip(SimulatedPass pass)
        {
            string name = $"{pass.Station.Name}_{pass.Flight.Label}.wav";
            var (start, samples) = recorder.Record(pass);
            File.WriteAllBytes(Path.Combine(audio, name), SimulatedAudio.ToWav(samples));
            return $"{name},{pass.Station.Name},{UnixTime.ToIso(start)}";
        }
    }

    /// <summary>Each runway's flights are spread from 05:00 to 23:45.</summary>
    private List<SimulatedFlight> Schedule(double start, Random random)
    {
        const double opensS = 5 * 3600;
        const double openForS = 18.75 * 3600;
        int runways = airport.Corridors.Count;
        double slotS = openForS / Math.Ceiling((double)options.FlightsPerDay / runways);
        var prescribed = tables.Profiles.Values.First(profile => !profile.IsArrival);
        List<SimulatedFlight> flights = [];
        for (int number = 0; number < options.FlightsPerDay; number++)
        {
            int slot = number / runways;
            double time = Math.Round(start + opensS + slotS * (slot + 0.4 * random.NextDouble()), 1);
            flights.Add(SimulatedFlight.Fly(number, airport.Corridors[number % runways], time, prescribed, random));
        }

        return flights;
    }

    /// <summary>A radar's view of a flight.</summary>
    private IEnumerable<string> Fixes(SimulatedFlight flight, Func<double, WeatherPeriod> weatherAt, Random random)
    {
        const double sweepS = 4;
        const double scatterM = 8;
        const double blindUnderM = 15;
        const int stepFt = 25;
        double first = flight.Path.StartTime + Math.Round(sweepS * random.NextDouble(), 1);
        for (double time = first; time < flight.Path.EndTime; time += sweepS)
        {
            var error = new Point3(Normal.Sample(random, 0, scatterM), Normal.Sample(random, 0, scatterM), 0);
            var position = flight.Path.PositionAt(time) + error;
            if (position.Z > blindUnderM)
            {
                double altitudeM = SimulatedWeather.PressureAltitudeM(position.Z, weatherAt(time));
                int altitudeFt = stepFt * (int)Math.Round(altitudeM / Units.MetresPerFoot / stepFt);
                yield return $"{flight.Label},{UnixTime.ToIso(time)},{Place(position)},{altitudeFt}";
            }
        }
    }
}
