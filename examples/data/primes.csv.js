// A data loader: whatever it prints becomes data/primes.csv.
const primes = [];
for (let n = 2; primes.length < 300; n++) if (primes.every((prime) => n % prime !== 0)) primes.push(n);

console.log("prime,gap");
for (let i = 1; i < primes.length; i++) console.log(`${primes[i]},${primes[i] - primes[i - 1]}`);
