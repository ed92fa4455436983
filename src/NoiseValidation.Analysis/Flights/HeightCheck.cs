using NoiseValidation.Analysis.Tracks.Runways;

namespace NoiseValidation.Analysis.Flights;

/// <summary>
/// Finds the files whose altitudes are in another unit than they were read in, by how steeply their flights climb and
/// descend.
/// </summary>
internal static class HeightCheck
{
    /// <summary>
    /// This ratio lies between a 5.5 degree approach or a light aircraft's best climb, and 3.28 times a usual one.
    /// </summary>
    private const double MostRatio = 2.2;
    private const double LeastRatio = 0.42;

    /// <summary>A flight or two may just be unusual, so with fewer than this the limits widen.</summary>
    private const int EnoughFlights = 3;
    private const double WideningForFew = 1.25;

    /// <summary>Where the height is judged: from the threshold, and from the start of roll.</summary>
    private const double ArrivalDistanceM = -7000;
    private const double DepartureDistanceM = 9000;

    public static List<Flight> Apply(List<Flight> flights, Airport airport, Notices notices)
    {
        Dictionary<string, string> problems = [];
        foreach (var file in flights.GroupBy(flight => flight.TrackFile))
        {
            double[] ratios = [.. file.Select(flight => Steepness(flight, airport)).OfType<double>()];
            if (ProblemOf(ratios) is { } problem)
            {
                problems[file.Key] = problem;
                notices.AddMistake(problem, file.First().Time, new(file.Key, 0), file.Count());
            }
        }

        Flight Marked(Flight flight)
        {
            if (flight.HeightProblem.Length == 0 && problems.TryGetValue(flight.TrackFile, out string? problem))
            {
                return flight with { HeightProblem = problem };
            }

            return flight;
        }

        return flights.ConvertAll(Marked);
    }

    private static string? ProblemOf(double[] ratios)
    {
        double ratio = ratios.Length > 0 ? Interpolation.Median(ratios) : 1;
        double widening = ratios.Length < EnoughFlights ? WideningForFew : 1;
        if (ratio > MostRatio * widening)
        {
            return "the flights are about three times too steep, so feet were probably taken as metres";
        }

        if (ratio < LeastRatio / widening)
        {
            return "the flights are far too flat, so metres were probably taken as feet, "
                + "or the altitude has another reference";
        }

        return null;
    }

    /// <summary>Its height over the usual one. Null if the track does not show it.</summary>
    private static double? Steepness(Flight flight, Airport airport)
    {
        bool arrival = flight.Details.Operation == Operation.Arrival;
        double distance = arrival ? ArrivalDistanceM : DepartureDistanceM;
        double time = flight.Path.TimeAtDistance(distance);
        if (
            airport.FindRunway(flight.Details.Runway) is not { } runway
            || flight.Path.CoverageAt(time) != Coverage.Observed
        )
        {
            return null;
        }

        double usualM = UsualPath.HeightAt(Math.Abs(distance), arrival);
        return (flight.Path.PositionAt(time).Z - airport.HeightOf(runway)) / usualM;
    }
}
