export default {
  test: {include: ["test/unit/**/*.test.{js,ts}"], maxWorkers: 2, testTimeout: 60_000, hookTimeout: 60_000}
};
